package io.leadrouter.recipes.navigation;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteMatch;
import io.leadrouter.Router;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;

/** The pages above the current one. */
@Component
public class Breadcrumbs {

    /** A page, with the route and the values that its path has. */
    public record Crumb(String path, RouteMatch match) {}

    private final Router router;
    private final LinkGenerator links;

    Breadcrumbs(Router router, LinkGenerator links) {
        this.router = router;
        this.links = links;
    }

    public List<Crumb> trail() {
        String page = links.to(".").withoutQuery().path();
        List<Crumb> trail = new ArrayList<>();
        for (int end = page.indexOf('/', 1); end > 0; end = page.indexOf('/', end + 1)) {
            String path = page.substring(0, end);
            router.match("GET", path).ifPresent(match -> trail.add(new Crumb(path, match)));
        }
        return trail;
    }
}
