package io.leadrouter.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import org.junit.jupiter.api.Test;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

class ApplicationChecksTest {

    static class NotReady implements WebMvcConfigurer {
        @Override
        public void addInterceptors(InterceptorRegistry registry) {
            throw new IllegalStateException("The backend is not up yet");
        }
    }

    @Test
    void aLazyMappingThatCannotBeMadeDoesNotStopStartup() {
        try (App app = App.start("spring.main.lazy-initialization: true", NotReady.class)) {
            assertThat(app.context().isRunning()).isTrue();
        }
    }
}
