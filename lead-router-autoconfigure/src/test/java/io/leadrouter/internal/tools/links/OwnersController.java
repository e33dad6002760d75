package io.leadrouter.internal.tools.links;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class OwnersController {

    @GetMapping({"/", "/owners", "/owners/find", "/vets.html", "/café", "/years/{year:\\d+}"})
    String page() {
        return "page";
    }

    @GetMapping({"/owners/{id}", "/owners/{id}/edit", "/owners/{id}/pets/{pet}/visits"})
    String owner(@PathVariable long id) {
        return "page";
    }

    @PostMapping({"/owners/new", "/owners/{id}/edit", "/api/import"})
    String save() {
        return "page";
    }

    @DeleteMapping("/pets/{id}")
    String delete() {
        return "page";
    }
}
