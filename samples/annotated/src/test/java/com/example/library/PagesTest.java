package com.example.library;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@SpringBootTest
@AutoConfigureMockMvc
class PagesTest {

    @Autowired
    MockMvcTester mvc;

    @Test
    void servesItsPages() {
        assertThat(mvc.get().uri("/books?q=Em"))
                .bodyText()
                .contains("<a href=\"/\">Home</a>", "<a href=\"/books/1\">Emma</a>")
                .doesNotContain("Dracula");
        assertThat(mvc.get().uri("/books/2")).bodyText().contains("<h1>Dracula</h1>");
        assertThat(mvc.post().uri("/books").param("title", "Ulysses")).hasRedirectedUrl("/books/3");
    }
}
