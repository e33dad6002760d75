package com.example.library;

import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ResponseStatusException;

@Controller
@RequestMapping("/books")
class BooksController {

    private final Shelf shelf;

    BooksController(Shelf shelf) {
        this.shelf = shelf;
    }

    @GetMapping
    public String list(Model model) {
        return search("", model);
    }

    @GetMapping(params = "q")
    public String search(@RequestParam String q, Model model) {
        model.addAttribute("books", shelf.search(q));
        return "books/list";
    }

    @GetMapping("/{id}")
    public String view(@PathVariable long id, Model model) {
        model.addAttribute("book", shelf.find(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND)));
        return "books/view";
    }

    @PostMapping
    public String add(@RequestParam String title) {
        return "redirect:/books/" + shelf.add(title).id();
    }
}
