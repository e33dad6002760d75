package com.example.clinic.owner;

import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

@Controller
class VisitController {
    private final Owners owners;

    VisitController(Owners owners) {
        this.owners = owners;
    }

    @ModelAttribute("pet")
    Pet pet(@PathVariable int ownerId, @PathVariable int petId) {
        return owners.get(ownerId).pets().stream()
                .filter(pet -> pet.id() == petId)
                .findFirst()
                .orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }

    @GetMapping("/owners/{ownerId}/pets/{petId}/visits/new")
    String blank() {
        return "pets/visit";
    }

    @PostMapping("/owners/{ownerId}/pets/{petId}/visits/new")
    String create(@ModelAttribute(binding = false) Pet pet, @RequestParam String reason) {
        pet.visits().add(reason);
        return "redirect:/owners/{ownerId}#pets";
    }
}
