package io.leadrouter.recipes.tenants;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
class StoreController {

    public void home(@PathVariable String tenant, Model model) {
        model.addAttribute("tenant", tenant);
    }

    public void product(@PathVariable String tenant, @PathVariable long id, Model model) {
        model.addAttribute("tenant", tenant).addAttribute("id", id);
    }
}
