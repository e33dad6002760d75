package io.leadrouter.recipes.shortcuts;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class VideosController {

    public ModelAndView index(@PathVariable String sort) {
        return TitledPage.of("Videos by " + sort);
    }
}
