package io.leadrouter.it.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Router;
import io.leadrouter.Routes;
import io.leadrouter.it.boot.ProductsSlice;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Import;
import org.springframework.stereotype.Component;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.web.servlet.MockMvc;

@ProductsSlice
@Import(SliceRules.class)
@ExtendWith(OutputCaptureExtension.class)
@TestPropertySource(properties = "logging.level.io.leadrouter=warn")
class SliceTest {

    /** A test's own component, which no slice may pick up. */
    @Component
    static class Stray implements RouteConfigurer {

        @Override
        public void configure(Routes routes) {
            routes.get("/stray").to("Products::prices").name("stray");
        }
    }

    @Autowired
    MockMvc mvc;

    @Autowired
    Router router;

    @Test
    void routesReachTheSlicesControllerThroughTheCodec() throws Exception {
        mvc.perform(get("/products/ab1")).andExpect(jsonPath("$.sku").value("AB1"));
    }

    @Test
    void configurersAreFound() throws Exception {
        mvc.perform(get("/p/ab1")).andExpect(status().isOk());
        assertThat(router.route("stray")).isEmpty();
    }

    @Test
    void otherControllersAreAbsentButCanBeLinkedTo() throws Exception {
        mvc.perform(get("/orders/1")).andExpect(status().isNotFound());
        assertThat(mvc.perform(get("/catalogue")).andReturn().getResponse().getContentAsString())
                .contains("href=\"/orders/1\"");
    }

    @Test
    void soCanAnnotatedOnes() throws Exception {
        mvc.perform(get("/help/returns")).andExpect(status().isNotFound());
        assertThat(router.links().path("Help::topic", Map.of("topic", "returns")))
                .isEqualTo("/help/returns");
        assertThatThrownBy(() -> router.links().path("Help::topci"))
                .hasMessageContaining("Did you mean 'Help::topic'?");
    }

    @Test
    void middlewareGuards() throws Exception {
        mvc.perform(get("/prices")).andExpect(status().isForbidden());
        mvc.perform(get("/prices").header("X-Staff", "yes")).andExpect(content().string("prices"));
    }

    @Test
    void rulesByNameGuard() throws Exception {
        mvc.perform(get("/p/ab1").header("X-Closed", "yes")).andExpect(status().isForbidden());
        mvc.perform(get("/products/ab1").header("X-Closed", "yes")).andExpect(status().isOk());
    }

    @Test
    void missingMiddlewareIsAnErrorAndIsNotSkipped() {
        assertThatThrownBy(() -> mvc.perform(get("/costs")))
                .hasMessageContainingAll("'audit'", "not in this test slice");
    }

    @Test
    void aConfigurerThatTheSliceLacksIsReported(CapturedOutput log) {
        assertThat(router.route("backOffice")).isEmpty();
        assertThat(log).containsOnlyOnce("lacks the bean").contains("BackOffice.backOfficeRoutes()");
    }

    @Test
    void aResolversServiceIsMissedOnlyByRequestsThatNeedIt() {
        assertThatThrownBy(() -> mvc.perform(get("/stock/nails"))).hasMessageContaining("Warehouse");
    }
}
