package io.leadrouter.recipes.slugs;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.servlet.ModelAndView;

/** Reached by convention alone. */
@Controller
class HelpController {

    public ModelAndView index() {
        return TitledPage.of("Help");
    }
}
