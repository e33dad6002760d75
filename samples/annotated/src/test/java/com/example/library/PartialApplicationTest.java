package com.example.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@SpringBootTest(properties = "lead.router.partial=true")
@AutoConfigureMockMvc
class PartialApplicationTest {

    @Configuration
    @EnableAutoConfiguration
    @Import({BooksController.class, Shelf.class})
    static class OnlyBooks {}

    @Autowired
    MockMvcTester mvc;

    @Test
    void startsAndLinksToWhatIsAbsent() {
        assertThat(mvc.get().uri("/books/1")).bodyText().contains("<a href=\"/\">Home</a>");
        assertThat(mvc.get().uri("/")).hasStatus(404);
    }
}
