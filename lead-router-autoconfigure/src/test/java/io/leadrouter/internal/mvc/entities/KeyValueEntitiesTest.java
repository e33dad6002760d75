package io.leadrouter.internal.mvc.entities;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.ExpiredLinkException;
import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.Id;
import org.springframework.data.map.repository.config.EnableMapRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** Entities in another store than JPA, and what else a link can do. */
class KeyValueEntitiesTest {

    public record Shelf(@Id String code, String label) {}

    public record Book(@Id Long id, String shelfId, String isbn) {}

    interface Shelves extends CrudRepository<Shelf, String> {}

    interface Books extends CrudRepository<Book, Long> {
        Book findByShelfIdAndIsbn(String shelfId, String isbn);
    }

    @RestController
    @EnableMapRepositories(considerNestedRepositories = true, basePackageClasses = Shelf.class)
    static class BooksController {
        private final LinkGenerator links;

        BooksController(LinkGenerator links) {
            this.links = links;
        }

        public String show(@PathVariable Book book) {
            return links.to(".").withoutQuery().with("page", 2).path() + " "
                    + links.to(".").with("book", new Book(9L, "b", "9")).withoutQuery();
        }

        public String update(Book book) {
            return "book " + book.id();
        }

        public String reset() {
            return "reset";
        }
    }

    @RestControllerAdvice
    static class Expired {
        @ExceptionHandler
        String offer(ExpiredLinkException expired) {
            return expired.route().name() + " " + expired.params();
        }
    }

    private static final String YAML = """
            lead.router:
              base-url: https://app.test
              signing.keys: a key that is long enough for a signature
              routes:
                - prefix: /{shelf}/books/{book}
                  find-by: { book: isbn }
                  persist-query: theme
                  routes: ['GET / Books::show', 'POST / Books::update']
                - { path: '/reset/{email}', to: 'Books::reset', signed: true, sealed: email }
            """;

    @Test
    void aChildThatHoldsOnlyItsParentsIdIsFoundWithinIt() {
        try (App app = App.start(Map.of("application.yml", YAML), BooksController.class)) {
            app.bean(Shelves.class).saveAll(List.of(new Shelf("a", "Art"), new Shelf("b", "Birds")));
            Book book = app.bean(Books.class).save(new Book(1L, "a", "2"));
            app.bean(Books.class).save(new Book(2L, "b", "7"));
            Link link = app.links().to("books.show").from(book).with("page", 3).query("sort", "x");

            assertThat(link.withoutQuery().uri()).isEqualTo(URI.create("https://app.test/a/books/2"));
            assertThat(app.get("/a/books/2?theme=dark&q=1").body()).isEqualTo("/a/books/2?page=2 /b/books/9");
            assertThat(app.get("/b/books/2").status()).isEqualTo(404);
            assertThat(app.send("POST", "/a/books/2", "").body()).isEqualTo("book 1");
        }
    }

    @Test
    void theCheckOfTemplatesKnowsWhatAnEntityFills() {
        String page =
                "<a route:href='books.show(book=${b})'></a>\n<a route:href='books.show(book=${b}, shlef=${s})'></a>";
        assertThat(App.failure(Map.of("application.yml", YAML, "templates/page.html", page), BooksController.class))
                .contains("page.html:2", "Did you mean 'shelf' for 'shlef'?")
                .doesNotContain("page.html:1");
    }

    @Test
    void anExpiredLinkTellsItsValuesButAForgedOneDoesNot() {
        try (App app = App.start(Map.of("application.yml", YAML), BooksController.class, Expired.class)) {
            String link = app.links()
                    .to("books.reset")
                    .with("email", "ann@a.test")
                    .with("step", 2)
                    .expiresIn(Duration.ofMinutes(-1))
                    .path();

            assertThat(app.get(link).body()).isEqualTo("books.reset {step=2, email=ann@a.test}");
            assertThat(app.get(link.replace("step=2", "step=3")).status()).isEqualTo(403);
        }
    }
}
