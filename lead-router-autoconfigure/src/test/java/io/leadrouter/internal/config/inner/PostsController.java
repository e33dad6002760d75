package io.leadrouter.internal.config.inner;

import org.springframework.web.bind.annotation.RestController;

/** Has a namesake in the package above. */
@RestController
public class PostsController {

    public String index() {
        return "inner index";
    }

    public String onlyInside() {
        return "inner";
    }
}
