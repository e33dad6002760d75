package io.leadrouter.recipes.homes;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class HomesController {

    public void index() {}

    public ModelAndView adminIndex() {
        return TitledPage.of("All homes");
    }

    public void adminEdit(@PathVariable long id, Model model) {
        model.addAttribute("id", id);
    }
}
