package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.event.EventListener;
import org.springframework.data.annotation.Id;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.keyvalue.core.event.KeyValueEvent;
import org.springframework.data.map.repository.config.EnableMapRepositories;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.data.web.config.PageableHandlerMethodArgumentResolverCustomizer;
import org.springframework.data.web.config.SortHandlerMethodArgumentResolverCustomizer;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Spring Data's pages, sorts and entities in links, with parameter names that are not the default ones. */
class SpringDataLinksTest {

    static App app;

    public static class Book {
        @Id
        Long id;

        public Book() {}

        /** Makes Spring's fallback converter, which calls toString(), fit the class. */
        public Book(String unused) {}

        @Override
        public String toString() {
            throw new AssertionError("It might load lazy fields");
        }
    }

    public interface Books extends CrudRepository<Book, Long> {}

    @Configuration(proxyBeanMethods = false)
    @EnableSpringDataWebSupport
    @EnableMapRepositories(considerNestedRepositories = true, basePackageClasses = Books.class)
    static class Data {
        final AtomicInteger lookups = new AtomicInteger();

        @Bean
        PageableHandlerMethodArgumentResolverCustomizer pages() {
            return resolver -> {
                resolver.setPageParameterName("p");
                resolver.setOneIndexedParameters(true);
                resolver.setMaxPageSize(50);
            };
        }

        @Bean
        SortHandlerMethodArgumentResolverCustomizer sorts() {
            return resolver -> resolver.setSortParameter("by");
        }

        @EventListener
        void count(KeyValueEvent.BeforeGetEvent<?> lookup) {
            lookups.incrementAndGet();
        }
    }

    @RestController
    static class Library {
        private final LinkGenerator links;
        volatile Object bound;

        Library(LinkGenerator links) {
            this.links = links;
        }

        public void index(Pageable pageable) {
            bound = pageable;
        }

        public void sorted(Sort sort) {
            bound = sort;
        }

        public void both(@Qualifier("new") Pageable recent, @Qualifier("old") Pageable classic) {
            bound = List.of(recent, classic);
        }

        public String show(@PathVariable("book") Book book) {
            return "book " + book.id;
        }

        @GetMapping("/shelf")
        String shelf(@Qualifier("shelf") Pageable pageable) {
            return links.to(".").with("pageable", pageable.next()).path();
        }
    }

    @BeforeAll
    static void start() {
        app = App.start("""
                lead.router.routes:
                  - GET /books Library::index
                  - GET /sorted Library::sorted
                  - GET /both Library::both
                  - GET /books/{book} Library::show
                """, Library.class, Data.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    private static Object follow(String link) {
        assertThat(app.get(link).status()).isEqualTo(200);
        return app.bean(Library.class).bound;
    }

    @Test
    void aPageableHasTheConfiguredNames() {
        Pageable page = PageRequest.of(
                2, 10, Sort.by(Sort.Order.desc("name"), Sort.Order.asc("year").ignoreCase()));
        String link = app.links().path("library.index", Map.of("pageable", page));
        assertThat(link).isEqualTo("/books?p=3&size=10&by=name%2Cdesc&by=year%2Casc%2Cignorecase");
        assertThat(follow(link)).isEqualTo(page);
    }

    @Test
    void aSortGoesToAPageableOrASort() {
        Sort sort = Sort.by(Sort.Order.desc("author.name"), Sort.Order.asc("desc"));
        assertThat(follow(app.links().path("library.sorted", Map.of("sort", sort))))
                .isEqualTo(sort);
        assertThat(follow(app.links().path("library.index", Map.of("sort", sort))))
                .isEqualTo(PageRequest.of(0, 20, sort));
        assertThat(app.links().path("library.index", Map.of("sort", Sort.unsorted())))
                .isEqualTo("/books");
    }

    @Test
    void qualifiersTellTwoPageablesApart() {
        String link = app.links()
                .path(
                        "library.both",
                        Map.of("recent", PageRequest.of(1, 5), "old", PageRequest.of(3, 7, Sort.by("a"))));
        assertThat(follow(link)).isEqualTo(List.of(PageRequest.of(1, 5), PageRequest.of(3, 7, Sort.by("a"))));
    }

    @Test
    void theCurrentPageOfAnAnnotatedMethodKnowsItsQualifier() {
        assertThat(app.get("/shelf?q=x&shelf_p=2&shelf_size=5").body()).isEqualTo("/shelf?q=x&shelf_p=3&shelf_size=5");
    }

    @Test
    void aPageThatWouldBeCutIsRefused() {
        assertThatThrownBy(() -> app.links().path("library.index", Map.of("pageable", PageRequest.of(0, 51))))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("at most 50");
    }

    @Test
    void anEntityIsItsIdWithoutALookup() {
        Book book = new Book();
        assertThatThrownBy(() -> app.links().path("library.show", Map.of("book", book)))
                .isInstanceOf(LinkException.class)
                .hasMessageContaining("no id");
        book.id = 7L;
        app.bean(Books.class).save(book);
        int before = app.bean(Data.class).lookups.get();
        assertThat(app.links().path("library.show", Map.of("book", book))).isEqualTo("/books/7");
        assertThat(app.links().path("library.index", Map.of("like", book))).isEqualTo("/books?like=7");
        assertThat(app.bean(Data.class).lookups).hasValue(before);
        assertThat(app.get("/books/7").body()).isEqualTo("book 7");
        assertThat(app.bean(Data.class).lookups).hasValue(before + 1);
    }
}
