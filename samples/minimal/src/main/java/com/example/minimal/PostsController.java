package com.example.minimal;

import java.util.Optional;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
class PostsController { // no @RequestMapping
    public void view(@PathVariable long id, Model model) { // renders posts/view
        model.addAttribute("id", id);
    }

    public void index() {}

    public void archive(@PathVariable Optional<Integer> year, Model model) {
        model.addAttribute("year", year.orElse(null));
    }
}
