package com.example.clinic.move;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import com.example.clinic.system.SystemPagesTest;
import io.leadrouter.RouteMatch;
import org.junit.jupiter.api.Test;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

class MovedSystemPagesTest extends SystemPagesTest {
    @DynamicPropertySource
    static void moved(DynamicPropertyRegistry properties) {
        MovedClinic.ONCE.addTo(properties);
    }

    @Test
    void theTableAnswers() throws Exception {
        assertThat(mvc.perform(get("/")).andReturn().getRequest().getAttribute(RouteMatch.ATTRIBUTE))
                .isNotNull();
    }
}
