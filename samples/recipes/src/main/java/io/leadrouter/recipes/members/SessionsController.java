package io.leadrouter.recipes.members;

import io.leadrouter.LinkGenerator;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

/** Stands in for a real login: it believes any name. */
@Controller
class SessionsController {

    private static final String MEMBER = "member";

    private final LinkGenerator links;

    SessionsController(LinkGenerator links) {
        this.links = links;
    }

    static Optional<String> member(HttpServletRequest request) {
        return Optional.ofNullable(request.getSession(false)).map(session -> (String) session.getAttribute(MEMBER));
    }

    public void add() {}

    public String create(@RequestParam String name, HttpServletRequest request) {
        if (!name.matches("[a-z]{1,20}")) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "A name has up to 20 lower-case letters.");
        }
        request.getSession().setAttribute(MEMBER, name);
        request.changeSessionId();
        return links.to("account.show").redirectName();
    }
}
