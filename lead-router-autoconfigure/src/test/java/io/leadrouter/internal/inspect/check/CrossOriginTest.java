package io.leadrouter.internal.inspect.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.CrossOrigin;

class CrossOriginTest {

    @Controller
    static class FeedsController {
        @CrossOrigin(allowCredentials = "yes")
        public void misspelt() {}

        @CrossOrigin(origins = "*", allowCredentials = "true")
        public void open() {}

        @CrossOrigin(origins = "https://example.com", allowCredentials = "true")
        public void sound() {}
    }

    @Test
    void aFaultyAnnotationStopsStartup() {
        assertThat(App.failure("""
                lead.router.routes:
                  - GET /a Feeds::misspelt
                  - GET /b Feeds::open
                  - GET /c Feeds::sound
                """, FeedsController.class))
                .contains("2 problems")
                .contains("application.yml:2: The @CrossOrigin of Feeds::misspelt cannot work")
                .contains("application.yml:3: The @CrossOrigin of Feeds::open cannot work");
    }
}
