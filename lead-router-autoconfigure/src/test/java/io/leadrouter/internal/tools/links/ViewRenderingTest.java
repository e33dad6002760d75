package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.internal.inspect.views.ViewFile;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.util.StringUtils;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.context.Context;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.linkbuilder.StandardLinkBuilder;
import org.thymeleaf.spring6.SpringTemplateEngine;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateresolver.StringTemplateResolver;
import org.thymeleaf.templateresource.ITemplateResource;
import org.thymeleaf.templateresource.StringTemplateResource;

/** Generates templates, renders them with the real engine, and holds the scanner to the links that come out. */
class ViewRenderingTest {
    private static final Pattern LINK = Pattern.compile("/link\\d+");

    /** Each has a place for a body. Conditions read the variable {@code c}. */
    private static final List<String> WRAPPERS = List.of(
            "<div>%s</div>",
            "<div\r\n  class=x>\t%s</div>",
            "<div th:text=\"'a'\">%s</div>",
            "<div data-th-utext=\"'a'\">%s</div>",
            "<div th:text=\"${c} ? 'a' : _\">%s</div>",
            "<div th:remove=\"all\">%s</div>",
            "<div th:remove=\"'ALL'\">%s</div>",
            "<div th:remove=\"body\">%s</div>",
            "<div th:remove=\"tag\">%s</div>",
            "<div th:remove=\"${c} ? all : none\">%s</div>",
            "<div th:remove=\"all-but-first\"><b>%s</b><b>%s</b></div>",
            "<div th:replace=\"~{parts :: empty}\">%s</div>",
            "<div th:insert=\"~{parts :: with('x')}\">%s</div>",
            "<div th:replace=\"${c} ? ~{parts :: empty} : _\">%s</div>",
            "<div th:if=\"false\">%s</div>",
            "<div th:unless=\"${c}\">%s</div>",
            "<ul><li th:text=\"'a'\">x<li>%s</ul>",
            "<ul><li th:remove=\"all\">%s<li>%s</ul>",
            "<p th:text=\"'a'\">x<div>%s</div>",
            "<div th:inline=\"none\">%s</div>",
            "<th:block>%s</th:block>");

    /** Each has a place for a path. */
    private static final List<String> LEAVES = List.of(
            "<a th:href=\"@{%s}\">a</a>",
            "<a title='&lt;' TH:HREF = '@{%s(a=1)}'>a</a>",
            "<img data-th-src=\"@{%s}\">",
            "<a th:href=\"${c &amp;&amp; 1 &lt; 2} ? '' : @{%s}\"></a>",
            "<a th:attr=\"title='x',\n href=@{%s}\"></a>",
            "<a th:href=\"@{%s}\" th:replace=\"~{parts :: empty}\"></a>",
            "<a th:href=\"@{%s}\" th:remove=\"all\"></a>",
            "x [[@{%s}]] [(@{%s})]",
            "<!--/* <a th:href=\"@{%s}\"></a>\n */-->",
            "<!--/*/ <a th:href=\"@{%s}\"></a> /*/-->",
            "<script th:inline=\"javascript\">a = /*[(@{%s})]*/ 'x';\n b = [(@{%s})]; /*[- [(@{%s})] -]*/</script>",
            "<style th:inline=\"css\">a { b: url([(@{%s})]) }</style>",
            "\n");

    private static final SpringTemplateEngine ENGINE = engine();

    private int links;

    static IntStream seeds() {
        return IntStream.rangeClosed(1, 200);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void findsJustTheLinksThatAreRenderedEachAtItsPlace(int seed) {
        String template = markup(new Random(seed * 7919L), 3);
        List<ViewLink> found = ViewLinks.in(
                List.of(new ViewFile("page.html", TemplateMode.HTML, template, null)), new StaticListableBeanFactory());

        // A link that is left as text was not evaluated.
        String pages = (render(template, true) + render(template, false)).replaceAll("@\\{[^}]*}", "");
        assertThat(found.stream()
                        .flatMap(link -> link.toCheck().stream())
                        .map(link -> link.path().text()))
                .as(template)
                .containsExactlyInAnyOrderElementsOf(
                        LINK.matcher(pages).results().map(MatchResult::group).collect(Collectors.toSet()));
        for (ViewLink link : found) {
            assertThat(template.substring(link.start(), link.end()))
                    .as(template)
                    .isEqualTo(link.written());
            assertThat(link.place().line())
                    .isEqualTo(1 + StringUtils.countOccurrencesOf(template.substring(0, link.start()), "\n"));
        }
    }

    private String markup(Random random, int depth) {
        StringBuilder out = new StringBuilder();
        for (int i = random.nextInt(3); i >= 0; i--) {
            boolean wraps = depth > 0 && random.nextInt(3) > 0;
            List<String> choices = wraps ? WRAPPERS : LEAVES;
            out.append(Pattern.compile("%s")
                    .matcher(choices.get(random.nextInt(choices.size())))
                    .replaceAll(
                            place -> Matcher.quoteReplacement(wraps ? markup(random, depth - 1) : "/link" + ++links)));
        }
        return out.toString();
    }

    private static String render(String template, boolean c) {
        return ENGINE.process(template, new Context(Locale.ROOT, Map.of("c", c)));
    }
    /** A template's name is its text. */
    private static SpringTemplateEngine engine() {
        SpringTemplateEngine engine = new SpringTemplateEngine();
        engine.setTemplateResolver(new StringTemplateResolver() {
            @Override
            protected ITemplateResource computeTemplateResource(
                    IEngineConfiguration configuration, String owner, String name, Map<String, Object> attributes) {
                return new StringTemplateResource(
                        name.equals("parts") ? "<i th:fragment='empty'></i><i th:fragment='with(a)'></i>" : name);
            }
        });
        engine.setLinkBuilder(new StandardLinkBuilder() {
            @Override
            protected String computeContextPath(
                    IExpressionContext context, String base, Map<String, Object> parameters) {
                return "";
            }
        });
        return engine;
    }
}
