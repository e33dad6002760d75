package io.leadrouter.recipes.shortcuts;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class PlansController {

    public ModelAndView purchase(@PathVariable int plan) {
        return TitledPage.of("Plan " + plan);
    }
}
