package io.leadrouter.recipes.members;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class AccountController {

    public ModelAndView show(@PathVariable String member) {
        return TitledPage.of("Account of " + member);
    }

    public ModelAndView order(@PathVariable String member, @PathVariable long id) {
        return TitledPage.of("Order " + id + " of " + member);
    }
}
