package com.example.library;

import static io.leadrouter.test.RouteAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.BDDMockito.given;

import io.leadrouter.Router;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

@WebMvcTest(BooksController.class)
class BooksSliceTest {

    @Autowired
    MockMvcTester mvc;

    @MockitoBean
    Shelf shelf;

    @Test
    void theLayoutLinksToAControllerOutsideTheSlice() {
        given(shelf.find(1)).willReturn(Optional.of(new Book(1, "Emma")));

        assertThat(mvc.get().uri("/books/1")).bodyText().contains("<a href=\"/\">Home</a>", "class=\"active\"");
        assertThat(mvc.get().uri("/")).hasStatus(404);
    }

    @Test
    void aFailedAssertionSaysWhenTheControllerIsOutsideTheSlice(@Autowired Router router) {
        assertThatThrownBy(() -> assertThat(router).request("GET", "/").reaches("Welcome::welcome"))
                .hasMessageContaining("Welcome::welcome, whose controller this test does not start");
        assertThatThrownBy(() -> assertThat(router).request("GET", "/").reaches("Books::view"))
                .hasMessageContaining("to reach Books::view, but");
    }
}
