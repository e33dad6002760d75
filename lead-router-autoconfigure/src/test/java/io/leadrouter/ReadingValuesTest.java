package io.leadrouter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which text of a URL becomes which value. */
class ReadingValuesTest {

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            /{post_id2} /5 {post_id2=5}
            /{:id:\\d+} /5 {id=5}
            /{:id:\\d+} /five -
            /{id:\\d+} /%35 {id=5}
            /{word:é} /%C3%A9 {word=é}
            /{word:[%0-9]+} /%41 -
            /{a}/{b} /x;k=1/y;l=2 '{a=x, b=y}'
            /{a} /x%3Bk=1 {a=x;k=1}
            /{a:\\d+}{b:\\d+} /123 '{a=12, b=3}'
            [/{a}]*[/{b}] /x/y '{a=[x, y]}'
            /x[/{a}]+ /x/1/2 '{a=[1, 2]}'
            """)
    void reads(String template, String url, String params) {
        assertThat(Router.of(routes -> routes.bind(template))
                        .match("GET", url)
                        .map(match -> match.params().toString())
                        .orElse("-"))
                .isEqualTo(params);
    }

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
