package io.leadrouter.recipes.missing;

import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.servlet.ModelAndView;

@Controller
class MissingController {

    public ModelAndView adminPage() {
        return new ModelAndView("missing/admin", HttpStatus.NOT_FOUND);
    }

    public ModelAndView page() {
        return new ModelAndView("missing/shop", HttpStatus.NOT_FOUND);
    }
}
