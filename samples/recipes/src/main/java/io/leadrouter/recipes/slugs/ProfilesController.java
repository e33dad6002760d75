package io.leadrouter.recipes.slugs;

import io.leadrouter.Link;
import io.leadrouter.Router;
import io.leadrouter.recipes.TitledPage;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.view.RedirectView;

@Controller
class ProfilesController {

    private final Profiles profiles;
    private final Router router;

    ProfilesController(Profiles profiles, Router router) {
        this.profiles = profiles;
        this.router = router;
    }

    public ModelAndView show(@PathVariable long id) {
        return TitledPage.of("Profile of " + profiles.title(id));
    }

    public RedirectView rename(@PathVariable long id, @RequestParam String slug) {
        if (!slug.matches("[a-z][a-z0-9-]{0,39}")) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "A slug has up to 40 letters, digits and dashes.");
        }
        Link profile = router.links().to("profiles.show");
        if (!profile.with("slug", slug).isReachable()
                || router.match("GET", "/" + slug).isPresent()) {
            throw new ResponseStatusException(HttpStatus.CONFLICT, "This address is taken.");
        }
        if (!profiles.rename(id, slug)) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        return profile.with("id", id).redirect();
    }
}
