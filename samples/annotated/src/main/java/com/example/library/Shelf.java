package com.example.library;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Repository;

@Repository
class Shelf {

    private final List<Book> books = new CopyOnWriteArrayList<>(List.of(new Book(1, "Emma"), new Book(2, "Dracula")));

    List<Book> search(String words) {
        return books.stream().filter(book -> book.title().contains(words)).toList();
    }

    Optional<Book> find(long id) {
        return books.stream().filter(book -> book.id() == id).findFirst();
    }

    synchronized Book add(String title) {
        Book book = new Book(books.size() + 1L, title);
        books.add(book);
        return book;
    }
}
