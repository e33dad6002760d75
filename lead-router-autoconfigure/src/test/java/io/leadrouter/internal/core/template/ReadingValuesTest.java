package io.leadrouter.internal.core.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.Router;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Which text of a URL becomes which value. */
class ReadingValuesTest {

    @Test
    void anEmptyVariableHasItsDefault() {
        Router router = Router.of(routes -> routes.get("/files/{path:.*}").defaults(Map.of("path", "index")));
        assertThat(router.match("GET", "/files/").orElseThrow().params()).isEqualTo(Map.of("path", "index"));
    }

    @Test
    void aHostMayBeDeclaredInCapitals() {
        Router router = Router.of(routes -> routes.get("/").host("{tenantId}.Example.COM"));
        assertThat(router.match("GET", "http://acme.example.com/").orElseThrow().params())
                .isEqualTo(Map.of("tenantId", "acme"));
    }

    @Test
    void hostAndPathMayNotShareAVariable() {
        assertThatExceptionOfType(RouteConfigurationException.class)
                .isThrownBy(() -> Router.of(routes -> routes.get("/{tenant}").host("{tenant}.example.com")))
                .withMessageContaining("'tenant'");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aRegexThatBacktracksWithoutEndIsStopped() {
        Router router = Router.of(routes -> routes.get("/{text:(?=a)(.*a){12}b}"));
        String path = "/" + "a".repeat(100);
        assertThat(router.match("GET", path)).isEmpty();
        assertThat(router.explain("GET", path).summary()).contains("steps");
    }
}
