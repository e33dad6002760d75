package io.leadrouter.internal.tools.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ViewLinksTest {

    private static List<String> check(String template) {
        return Findings.ofTemplate(
                template, Map.of("static/css/site.css", "", "static/flags/de.png", ""), OwnersController.class);
    }

    @Test
    void readsEachFormOfALinkExpression() {
        check("""
            <a th:href="@{/}"></a> <a th:href="@{/owners/find}"></a> <a th:href="@{ /owners(page=${i},q=')') }"></a>
            <a th:href="@{/ownres/find}"></a> BROKEN
            <a th:href="@{/owners/{id}/edit(id=${o.id})}"></a> <a th:href="@{/owners{/id}(id=${o.id})}"></a>
            <a th:href="@{/owners/{id}/edti(id=${o.id})}"></a> BROKEN
            <a th:href="@{/owners/__${o.id}__/edit}"></a> <a th:href="@{/owners/__${m['a}']}__}"></a>
            <a th:href="@{/owners/__${o.id}__/edti}"></a> BROKEN
            <a th:href="@{|/owners/${o.id}/pets/*{pet}/visits|(a=1)}"></a>
            <a th:href="@{|/owner/${o.id}|}"></a> BROKEN
            <a th:href="@{'/owners?page=' + ${i}}"></a> <a th:href="@{'/owners/' + (${i} + 1) + '/edit'}"></a>
            <a th:href="@{'/onwers?page=' + ${i}}"></a> BROKEN
            <a th:href="@{'/owners/' + ${f('+', ')')} + '/edti'}"></a> BROKEN
            <a th:href="@{${a} ? '/owners' : '/vets.html'}"></a> <a th:href="${a} ? @{/owners} : '#'"></a>
            <a th:href="@{${a} ? '/owners' : '/vets.htm'}"></a> BROKEN
            <a data-th-href='@{/nope}'></a> BROKEN
            <A TH:HREF=@{/nope}></A> BROKEN
            <a th:href="@{/owners#top}"></a> <a th:href="@{/owners;v=1}"></a> <a th:href="@{/caf%C3%A9}"></a>
            <a th:href="@{&#39;/owners?a=1&amp;b=&#39; + ${b}}"></a> <a th:href="@{/café}"></a>
            <a th:href="@{/years/2024}"></a> <a th:href="@{/years/20{y}(y=${y})}"></a>
            <a th:href="@{/years/last}"></a> BROKEN
            <a th:href="@{/owners/fnid}"></a> BROKEN
            <a th:href="@{/owners/}"></a> BROKEN
            <a class="a > b"
               th:href="@{/nope}"></a> BROKEN
            """);
    }

    @Test
    void anUnknownPartStandsForAnyText() {
        check("""
            <a th:href="@{/owners/{rest}(rest='1/edit')}"></a> <a th:href="@{|/own${x}|}"></a>
            <a th:href="@{|/owners/${x}/visits|}"></a> <a th:href="@{|/${section}/find|}"></a>
            <a th:href="@{|/owners${query}&page=2|}"></a> <a th:href="@{|/owners/find${query}|}"></a>
            <a th:href="@{/owners/} + ${id}"></a> <a th:href="|@{/owners/}${id}/edit|"></a>
            <a th:href="${cdn} + @{/theirs}"></a> <a th:href="@{__${link}__}"></a> <a th:href="@{${url}}"></a>
            <a th:href="@{edit}"></a> <a th:href="@{~/other/app}"></a> <a th:href="@{//example.com/a}"></a>
            <a th:href="@{https://example.com/a}"></a> <a th:href="@{/a/../owners}"></a> <a th:href="@{}"></a>
            <a th:href="@{|/${section}/fnid|}"></a> BROKEN
            <a th:href="@{/ownres/} + ${id}"></a> BROKEN
            """);
    }

    @Test
    void aLinkThatAScriptOrAFragmentGetsMayBeABase() {
        check("""
            <meta name="root" th:content="@{/api}"> <base th:href="@{/api/}"> <p th:data-url="@{/owners/ID/edit}"></p>
            <p th:replace="~{menu :: item(@{/api/import}, 'Import')}"></p> <p th:with="url=@{/years}"></p>
            <p th:replace="~{menu :: item('Find', @{/ownres/find})}"></p> BROKEN
            <p th:style="'background: url(' + @{/css/site.css} + ')'" th:onclick="|go('@{/owners}')|"></p>
            <p th:onclick="|go('@{/nope}')|"></p> BROKEN
            <script th:inline="javascript">
              /*<![CDATA[*/
              if (a <b) { root = /*[[@{/}]]*/ ''; pets = [[@{/pets/}]]; flags = "[(@{/flags})]"; }
              owner = /*[[@{/owner}]]*/ ''; // BROKEN
              // old = [[@{/gone}]];
              /* old = [[@{/gone}]]; */
              text = '@{/gone}' + '<a th:href="@{/gone}">';
              /*]]>*/
            </script>
            <p>[[@{/nope}]]</p> BROKEN
            """);
    }

    @Test
    void usesTheMethodOfTheFormOrOfHtmx() {
        assertThat(check("""
            <form th:action="@{/owners}"></form> <form method="POST" th:action="@{/owners/new}"></form>
            <form th:action="@{/owners/find}" method="post"></form> BROKEN
            <form th:action="@{/api/import}"></form> BROKEN
            <a th:href="@{/api/import}"></a> BROKEN
            <form th:action="@{/api/import}" th:method="${m}"></form> <form th:action="@{/pets/1}" th:method="delete"></form>
            <form th:action="@{/pets/1}" th:method="put"></form> BROKEN
            <form th:action="@{/api/import}" onsubmit="send(this)"></form> <a th:href="@{/pets/1}" data-turbo-method="delete"></a>
            <form th:action="@{/pets/1}" method="post"><p th:replace="~{forms :: delete}"></p></form>
            <form th:action="@{/owners}"><button th:formaction="@{/api/import}" formmethod="post"></button></form>
            <form method="post"><button th:formaction="@{/owners}"></button></form> BROKEN
            <p th:hx-post="@{/api/import}" hx:delete="@{/pets/1}" th:attr="title='a,b', hx-get=@{/owners(a=1,b=2)}"></p>
            <p th:hx-get="@{/api/import}"></p> BROKEN
            <p hx:put="@{/pets/1}"></p> BROKEN
            <p th:attr="hx-get=@{/owners},data-hx-post=@{/owners}"></p> BROKEN
            <form th:action="@{/pets/1}" method="post">
              <input type="hidden" name="_method" value="delete"></form>
            """))
                .first()
                .isEqualTo(
                        "page.html:2: The link @{/owners/find} cannot work: it is requested with POST, but /owners/find takes only GET.");
    }

    @Test
    void checksAPathThatIsWrittenWithoutALinkExpression() {
        check("""
            <a th:href="|/owners/${id}|"></a> <a th:href="${c ? '/owners/' + id : '#'}"></a> <a th:href="${base} + '/gone'"></a>
            <a th:href="|/gone/${id}|"></a> BROKEN
            <a th:href="'/gone/' + ${id}"></a> BROKEN
            <form method="post"><button th:formaction="${c ? '/api/import' : '/owners/find'}"></button></form> BROKEN
            <p hx-post="/api/import" th:attr="hx-get=${'/owners?page=' + n}, title='/gone'"></p> <p hx-get="/gone" hx:get="@{/owners}"></p>
            <p hx-get="/api/import"></p> BROKEN
            <a th:href="@{(${c} ? '/owners' : '/vets') + (${d} ? '/find' : '.html')}"></a>
            """);
    }

    @Test
    void followsAVariableOfWithIntoTheLinkThatReadsIt() {
        check("""
            <p th:with="t='/no link', u=${c ? '/owners' : '/owners/find'}"><a th:href="@{__${u}__}" th:title="${t}"></a></p>
            <p th:with="u=${c ? '/owners' : '/gone/edit'}"><a th:href="@{__${u}__}"></a></p> BROKEN
            <div th:with="u='/owners/find'"><form th:action="${u}" method="post"></form></div> BROKEN
            <p th:with="u='/gone'"></p><a th:href="@{${u}}"></a> <p th:with="u='/gone'"><a th:each="u : ${all}" th:href="@{${u}}"></a></p>
            <a th:with="p=${c} ? '/api' : '/owners'" th:href="${c} ? @{${p} + '/import'} : @{${p}}"></a>
            <a th:href="'/find'" th:attrprepend="href='/owners'"></a> <script th:src="|${cdn ?: ''}/theirs.js|"></script>
            """);
    }

    @Test
    void skipsWhatIsNeverRendered() {
        check("""
            <!-- <a th:href="@{/gone}"></a> -->
            <!--/* <!-- --> <a th:href="@{/gone}"></a> */-->
            <!--/*/ <a th:href="@{/nope}"></a> /*/--> BROKEN
            <div th:remove="all"><div><br></div><a th:href="@{/gone}"></a></div>
            <ul th:remove="all-but-first"><li><a th:href="@{/owners}"></a></li><li><a th:href="@{/gone}"></a></li></ul>
            <p th:text="'@{/gone}'" title="@{/gone}"><a th:href="@{/gone}"></a></p> @{/gone}
            <p th:inline="none">[[@{/gone}]]</p> <nav th:replace="~{layout :: menu}"><a th:href="@{/gone}"></a></nav>
            <a th:if="${@environment.matchesProfiles('dev')}" th:href="@{/gone}"></a>
            <div th:replace="~{layout :: page(~{::main})}"><main><a th:href="@{/nope}"></a></main></div> BROKEN
            <a th:href="@{/unclosed"></a> <a th:href="@{'/unclosed}"></a> <a th:href="@{/unclosed
            """);
    }

    @Test
    void namesTheNearestSpelling() {
        assertThat(check("""
            <a th:href="@{/ownres/find}"></a> BROKEN
            <a th:href="@{/owners/fnid}"></a> BROKEN
            <a th:href="@{/owners/{o}/edti(o=${o.id})}"></a> BROKEN
            <link th:href="@{/css/stie.css}"> BROKEN
            <a th:href="@{/something/else}"></a> BROKEN
            """))
                .containsExactly(
                        "page.html:1: The link @{/ownres/find} cannot work: nothing serves /ownres/find. Did you mean '/owners/find'?",
                        "page.html:2: The link @{/owners/fnid} cannot work: nothing serves /owners/fnid. Did you mean '/owners/find'?",
                        "page.html:3: The link @{/owners/{o}/edti(o=${o.id})} cannot work: nothing serves /owners/{...}/edti. Did you mean '/owners/{id}/edit'?",
                        "page.html:4: The link @{/css/stie.css} cannot work: nothing serves /css/stie.css. Did you mean '/css/site.css'?",
                        "page.html:5: The link @{/something/else} cannot work: nothing serves /something/else.");
    }

    @Test
    void readsTemplatesInTextModes() {
        assertThat(Findings.of(
                        Map.of("templates/app.js", "a = 1 <b;\nurl = /*[[@{/nope}]]*/ '';"), OwnersController.class))
                .singleElement()
                .asString()
                .startsWith("app.js:2: The link @{/nope} ");
    }

    @Test
    void followsATextArgumentIntoTheFragmentThatLinksToIt() {
        Findings.ofTemplate("""
        <li th:fragment="item (title, link)"><a th:href="@{__${link}__}" th:text="${title}"></a></li>
        <li th:replace="~{::item ('/not a link', '/owners/find')}"></li> <li th:replace="~{::item (#{a(1, 2)}, '/__${x}__/find')}"></li>
        <li th:replace="~{::item (#{a(1, 2)}, '/owners/fnid')}"></li> BROKEN
        <p th:replace="~{parts/forms :: send(url='/api/import')}"></p> <p th:replace="~{other :: send('/nope')}"></p>
        <p th:replace="~{parts/forms :: send(url='/owners')}"></p> BROKEN
        <p th:replace="~{parts/forms :: pages('/years/')}"></p>
        """, Map.of("templates/parts/forms.html", """
        <form th:fragment="send(url)" th:action="@{${url}}" method="post"></form>
        <a th:fragment="pages(base)" th:href="@{${base}} + ${page}"></a>
        """), OwnersController.class);
    }
}
