package io.leadrouter.recipes.jte;

import io.leadrouter.LinkGenerator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
class NotesController {

    private final Map<Integer, String> texts = new ConcurrentHashMap<>();
    private final LinkGenerator links;

    NotesController(LinkGenerator links) {
        this.links = links;
    }

    @ModelAttribute("links")
    LinkGenerator links() {
        return links;
    }

    public void edit(@PathVariable int id, Model model) {
        model.addAttribute("id", id).addAttribute("text", texts.getOrDefault(id, ""));
    }

    public String update(@PathVariable int id, @RequestParam String text) {
        texts.put(id, text);
        return "redirect:route:notes.edit";
    }
}
