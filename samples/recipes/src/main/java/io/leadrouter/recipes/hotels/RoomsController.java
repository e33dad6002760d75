package io.leadrouter.recipes.hotels;

import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
class RoomsController {

    public void show(@PathVariable String hotel, @PathVariable String room, Model model) {
        model.addAttribute("hotel", hotel).addAttribute("room", room);
    }
}
