package com.example.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.RouteMatch;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.ActiveProfiles;

/** The same pages, from the route file that an import has written. */
@ActiveProfiles("imported")
class ImportedPagesTest extends PagesTest {

    @Test
    void theTableAnswers() {
        assertThat(mvc.get().uri("/books/1")).request().attributes().containsKey(RouteMatch.ATTRIBUTE);
    }
}
