package io.leadrouter.recipes.stories;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class StoriesController {

    public void newest(@PathVariable int page, @RequestParam(defaultValue = "date") String sort, Model model) {
        model.addAttribute("page", page).addAttribute("sort", sort);
    }
}
