package com.example.clinic.owner;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
class OwnerController {
    private static final int PAGE_SIZE = 2;

    private final Owners owners;

    OwnerController(Owners owners) {
        this.owners = owners;
    }

    @ModelAttribute("owner")
    @Nullable
    Owner owner(@PathVariable(required = false) @Nullable Integer ownerId) {
        return ownerId == null ? null : owners.get(ownerId);
    }

    @GetMapping("/owners/find")
    String find() {
        return "owners/find";
    }

    @GetMapping("/owners")
    String list(@RequestParam(defaultValue = "") String name, @RequestParam(defaultValue = "1") int page, Model model) {
        List<Owner> found = owners.named(name);
        if (found.size() == 1) {
            return "redirect:/owners/" + found.get(0).id();
        }
        model.addAttribute(
                "owners",
                found.stream()
                        .skip(Math.max(page - 1L, 0) * PAGE_SIZE)
                        .limit(PAGE_SIZE)
                        .toList());
        model.addAttribute("page", page);
        model.addAttribute("hasMore", found.size() > (long) page * PAGE_SIZE);
        return "owners/list";
    }

    @GetMapping("/owners/new")
    String blank() {
        return "owners/form";
    }

    @PostMapping("/owners/new")
    String create(@RequestParam String name, RedirectAttributes redirect) {
        redirect.addFlashAttribute("message", "The owner is new.");
        return "redirect:/owners/" + owners.add(name).id();
    }

    @GetMapping("/owners/{ownerId}")
    String show() {
        return "owners/details";
    }

    @GetMapping("/owners/{ownerId}/edit")
    String edit() {
        return "owners/form";
    }

    @PostMapping("/owners/{ownerId}/edit")
    String update(@PathVariable int ownerId, @RequestParam String name, RedirectAttributes redirect) {
        owners.rename(owners.get(ownerId), name);
        redirect.addFlashAttribute("message", "The owner is changed.");
        return "redirect:/owners/{ownerId}";
    }
}
