package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.stereotype.Controller;
import org.thymeleaf.spring6.templateresolver.SpringResourceTemplateResolver;

/** Working code that looks broken, and broken code that is easily missed. */
@ExtendWith(OutputCaptureExtension.class)
class LinkVerdictsTest {

    private static final String ROUTES = "lead.router.routes: [{path: /home, view: page, name: home}]\n";

    private static final String MISSED = """
        <ul><li th:text="x">x<li><a th:href="@{/nope}"></a></ul> BROKEN
        <a th:href="@{/owners{/id}(id=5)}"></a> BROKEN
        <a th:href="@{/owners/{/id}(id=5)}"></a>
        <p th:text="${c} ? 'a' : _"><a th:href="@{/nope}"></a></p> BROKEN
        <div th:remove="all"><a th:fragment="a" th:href="@{/nope}"></a></div> BROKEN
        <p th:text="${c} ? 'a' : _"><a route:href="no.such"></a></p> BROKEN
        <div th:remove="all"><a th:fragment="b" route:href="no.such"></a></div> BROKEN
        <a th:fragment="item(link)" route:href="${link}"></a> <b th:replace="~{::item('home')}"></b>
        <b th:replace="~{::item('no.such')}"></b> BROKEN
        <a th:fragment="lazy(link)" hx:get="@{${link}}"></a> <b th:replace="~{::lazy('/nope')}"></b> BROKEN
            <script th:inline="javascript">[# th:with="u=@{/nope}"][/]</script> BROKEN
            <a href="/nope"></a> BROKEN
        <form action="/owners" method="post"></form> BROKEN
        <a href="/owners"></a> <a href="/prototype" th:href="@{/owners}"></a> <a href="/prototype" route:href="home"></a>
        """;

    @Test
    void workingTemplatesAreNotReported() {
        Findings.ofTemplate(
                """
        <div th:replace="~{a :: b}"><a route:href="no.such"></a></div>
        <a th:replace="~{a :: b}" th:href="@{/nope}" route:title="no.such"></a>
        <div th:remove="'all'"><a th:href="@{/nope}"></a><a route:href="no.such"></a></div>
        <a th:href="'/owners' + @{/find}"></a> <a th:href="|/owners@{/find}|"></a>
        <a th:href="(${c} ? @{/years} : @{/owners/1}) + '/2020'"></a> <a th:href="'/owners' + (${c} ? @{/find} : @{/1})"></a>
        <form id="f" th:action="@{/api/import}"></form> <button form="f" formmethod="post"></button>
        <form th:action="@{/api/import}"><b th:replace="~{buttons :: send}"></b></form>
        <div th:replace="${content}"><a th:href="@{/nope}"></a></div> <p th:text="|${host} @{/nope}|"></p>
                <script th:inline="javascript">
                // load().then(r => go([[@{/nope}]]));
                </script>
                <form id="g" th:action="@{/api/import}"></form> BROKEN
        <p th:style="'background: url(' + @{/nope.png} + ')'"></p> BROKEN
        """,
                Map.of(
                        "application.yml",
                        ROUTES,
                        "templates/buttons.html",
                        "<button th:fragment='send' formmethod='post'></button>"),
                OwnersController.class);
    }

    static class Decoupled {
        Decoupled(SpringResourceTemplateResolver resolver) {
            resolver.setUseDecoupledLogic(true);
        }
    }

    @Test
    void decoupledLogicCounts() {
        Findings.ofTemplate(
                """
        <form id="f" th:action="@{/api/import}"></form> <a id="a" href="/prototype"></a>
        <form id="g" th:action="@{/api/import}"></form> BROKEN
        """,
                Map.of(
                        "application.yml",
                        "",
                        "templates/page.th.xml",
                        "<thlogic><attr sel='#f' th:method='post'/><attr sel='#a' th:href='@{/owners}'/></thlogic>"),
                OwnersController.class,
                Decoupled.class);
    }

    @Test
    void findsWhatIsEasilyMissed() {
        Findings.ofTemplate(MISSED, Map.of("application.yml", ROUTES), OwnersController.class);
    }

    @Test
    void aPlainAttributeNeedsTheContextPath() {
        assertThat(Findings.ofTemplate(
                                """
        <a href="/shop/owners"></a> <a href="/another-application"></a> <a href="/"></a>
        <a href="/owners"></a> BROKEN
        <form action="/shop/nope"></form> BROKEN
        """,
                                Map.of("application.yml", "server.servlet.context-path: /shop"),
                                OwnersController.class)
                        .get(0))
                .endsWith(
                        "The link href=\"/owners\" leaves the application, since it lacks the context path /shop. Write it as @{/owners}.");
    }

    @Controller
    static class Nesting {
        static class Pages {
            String gone() {
                return "redirect:/nope";
            }

            String base() {
                return "redirect:/years";
            }
        }

        public String gone() {
            return new Pages().gone();
        }

        public String year() {
            return new Pages().base() + "/2020";
        }

        public String fromLambda() {
            Supplier<String> base = () -> "redirect:/years";
            return base.get() + "/2020";
        }
    }

    @Test
    void readsInnerClasses() {
        assertThat(Findings.of(Map.of("application.yml", ""), OwnersController.class, Nesting.class))
                .singleElement()
                .asString()
                .contains("\"redirect:/nope\" cannot work");
    }
}
