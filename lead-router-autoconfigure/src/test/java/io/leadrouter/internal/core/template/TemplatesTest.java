package io.leadrouter.internal.core.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.RouteConfigurationException;
import io.leadrouter.Router;
import java.util.Collections;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What templates match, how they join, and what their errors say. */
class TemplatesTest {

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            /user/{id} /user/5?x=1#y {id=5}
            user/{id} /user/5 {id=5}
            /user/{id} /user/ -
            /user/{id} /user/5/ -
            /user/{id} /User/5 -
            /user/ /user/ {}
            /user/ /user -
            /tags/{tag} /tags/c++ {tag=c++}
            /tags/{tag} /tags/a%2Bb%20c '{tag=a+b c}'
            /tags/{tag} /tags/%2541 {tag=%41}
            /tags/{tag} /tags/a%2Fb {tag=a/b}
            /a/b /a%2Fb -
            /tags/{tag} /tags/%zz -
            /tags/{tag} /tags/%C3 -
            /首页 /%E9%A6%96%E9%A1%B5 {}
            /data /data;jsessionid=1234 {}
            /data /%64ata {}
            /{p:.*} /a//b -
            /{p:.*} /a/../b -
            /{p:.*} /a/%2E/b -
            /{p:.*} /a/;x/b -
            /{p:.*} /.well-known/x {p=.well-known/x}
            /{p:.*} / {}
            /{p:.*}/edit /a/edit/edit {p=a/edit}
            /{lang:en|fr}/docs /english/docs -
            /{lang:(it|ch)}/blog/{id} /it/blog/7 '{lang=it, id=7}'
            /{y:\\d{4}}[/{m:[}{\\]]}] /2020/%7D '{y=2020, m=}}'
            /posts/{id}[.{format}] /posts/v1.2.json '{id=v1.2, format=json}'
            /posts/{id}[.{format:json}] /posts/v1.2 {id=v1.2}
            /{a}-{b} /x-y-z '{a=x-y, b=z}'
            /{a}{b} /😀😀 '{a=😀, b=😀}'
            [/{locale:en|fr}]/posts /posts {}
            [/{locale:en|fr}]/posts /fr/posts {locale=fr}
            [/{a}][/{b}] / {}
            [/{a}][/{b}] /x {a=x}
            /[{a}[/{b}]] /x/y '{a=x, b=y}'
            /foo[bar] /foobar {}
            /x[/{args}]* /x {args=[]}
            /x[/{args}]* /x/a/b '{args=[a, b]}'
            /x[/{args}]+ /x -
            /x[/{a}[/-]]* /x/1/-/2 '{a=[1, 2]}'
            /a\\[b\\]\\* /a%5Bb%5D* {}
            /{:controller}/{:action}/{:args} /posts '{controller=posts, action=index, args=[]}'
            /{:controller}/{:action}/{:args} /posts/view/1/2 '{controller=posts, action=view, args=[1, 2]}'
            /{:id:\\d+}/{:slug} /5 -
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
    void inLithiumsSpellingOnlyTrailingDefaultsAreOptional() {
        Router router = Router.of(routes ->
                routes.bind("/{:lang}/docs/{:page}.{:type}").defaults(Map.of("lang", "en", "page", 1, "type", "html")));
        assertThat(router.routes().get(0).template()).isEqualTo("/{lang}/docs[/{page}[.{type}]]");
        assertThat(router.match("GET", "/de/docs").orElseThrow().params())
                .isEqualTo(Map.of("lang", "de", "page", "1", "type", "html"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            /admin / '' /admin
            /admin/ /posts '' /admin/posts
            admin posts/ '' /admin/posts/
            / /posts '' /posts
            / / '' /
            /admin '' '' /admin
            /admin /[{page}] '' /admin[/{page}]
            /admin [/{page}] '' /admin[/{page}]
            /admin /[{a}/]b '' /admin/[{a}/]b
            /admin /[{a}/][{b}] '' /admin[/[{a}/][{b}]]
            [/{l:en}] / '' [/{l:en}]
            /[{l:en}] /posts '' [/{l:en}]/posts
            [{l:en}/] posts '' [/{l:en}]/posts
            /posts / [.{f}] /posts[.{f}]
            '' / [/page/{n}] [/page/{n}]
            '' /a/ [/page/{n}] /a/[page/{n}]
            """)
    void joins(String prefix, String path, String suffix, String joined) {
        assertThat(Router.of(routes ->
                                routes.group().prefix(prefix).suffix(suffix).routes(group -> group.bind(path)))
                        .routes()
                        .get(0)
                        .template())
                .isEqualTo(joined);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            /a/{id       ; 3 ; never closed
            /a/{id:[a-z} ; 3 ; never closed
            /a[/b        ; 2 ; never closed
            /a]          ; 2 ; closes no group
            /a}          ; 2 ; closes no variable
            /a[]         ; 2 ; empty
            /{}          ; 2 ; starts with a letter
            /{1a}        ; 2 ; starts with a letter
            /{a-b}       ; 3 ; only letters
            /{a}/{a}     ; 6 ; twice
            /{a:}        ; 4 ; A regex needs
            /{a:x**}     ; 6 ; Bad regex
            [/{a}/{b}]*  ; 0 ; one variable at most
            /a/{*path}   ; 3 ; {path:.*}
            /a/**        ; 3 ; [/{rest}]*
            /a/*.html    ; 3 ; no wildcards
            /a?b=1       ; 2 ; no query
            /a//b        ; 2 ; empty, '.' or '..'
            /a/..        ; 2 ; empty, '.' or '..'
            """)
    void anErrorHasACaretUnderThePlace(String template, int column, String cause) {
        assertThatExceptionOfType(RouteConfigurationException.class)
                .isThrownBy(() -> Router.of(routes -> routes.bind(template)))
                .withMessageContaining("TemplatesTest.java:")
                .withMessageContaining(cause)
                .withMessageEndingWith("\n    " + template + "\n    " + " ".repeat(column) + "^");
    }

    @Test
    void limitsAreRefusedWithTheirSize() {
        assertThatThrownBy(() -> Router.of(routes -> routes.bind("/" + "a".repeat(2048))))
                .hasMessageContaining("2048 characters");
        assertThatThrownBy(() -> Router.of(routes -> routes.bind("[/a".repeat(17) + "]".repeat(17))))
                .hasMessageContaining("16 deep");
    }

    @Test
    void manyOptionalPartsDoNotMultiplyOut() {
        String template = IntStream.range(0, 60).mapToObj(i -> "[/s" + i + "]").collect(Collectors.joining());
        Router router = Router.of(routes -> routes.bind(template + "/{id}"));
        assertThat(router.match("GET", "/s3/s40/s59/7").orElseThrow().params()).isEqualTo(Map.of("id", "7"));
        assertThat(router.match("GET", "/s40/s3/7")).isEmpty();
    }

    /** With too much work, the step budget would refuse these. */
    @Test
    void longPathsStayWithinTheBudget() {
        Router router = Router.of(routes -> {
            routes.bind("/{a}-{b}-{c}-{d}.end");
            routes.bind("/{a:.*}/{b:.*}/{c:.*}/end");
            routes.bind("[/{args}]*");
        });
        assertThat(router.match("GET", "/" + "-".repeat(8000)).orElseThrow().params())
                .containsKey("args");
        assertThat(router.match("GET", "/a".repeat(4000)).orElseThrow().params())
                .containsEntry("args", Collections.nCopies(4000, "a"));
        assertThat(router.explain("GET", "/a".repeat(4097)).summary()).contains("414");
    }
}
