package com.example.clinic.owner;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/owners/{ownerId}")
class PetController {
    private final Owners owners;

    PetController(Owners owners) {
        this.owners = owners;
    }

    @ModelAttribute("owner")
    Owner owner(@PathVariable int ownerId) {
        return owners.get(ownerId);
    }

    @GetMapping("/pets/new")
    String blank() {
        return "pets/form";
    }

    @PostMapping("/pets/new")
    String create(@ModelAttribute(binding = false) Owner owner, @RequestParam String name) {
        owners.addPet(owner, name);
        return "redirect:/owners/{ownerId}";
    }
}
