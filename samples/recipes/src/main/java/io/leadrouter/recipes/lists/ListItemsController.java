package io.leadrouter.recipes.lists;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.servlet.ModelAndView;

@Controller
class ListItemsController {

    public ModelAndView showAll() {
        return TitledPage.of("All items");
    }
}
