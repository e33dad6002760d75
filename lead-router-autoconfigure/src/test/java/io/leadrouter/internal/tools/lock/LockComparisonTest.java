package io.leadrouter.internal.tools.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockComparisonTest {

    private static LockReport compare(String before, String after) {
        return Locks.compare(Locks.text(Locks.router(before)), Locks.router(after));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            GET /a A::a; GET /b A::b => GET /b A::b; GET /a A::a
            GET /p/{id} A::a => GET /p/{key} A::a
            GET /p/{id} A::a => GET /p/{id} B::renamed
            GET /p/{id:\\d+} A::a => GET /p/{key:\\w+} A::a
            GET /p/{id:\\d+} A::a => GET /p/{id:[0-9][0-9]*} A::a
            GET /p/{id:\\d+}[.{format:json|xml}] A::a => GET /p/{id}[.{format:json|xml}] A::a
            GET /p/{id:(?!b)\\w+} A::a => GET /p/{id} A::a
            GET /p/{id:(?!b)\\w+} A::a => GET /p/{key:(?!b)\\w+} A::a; GET /new A::b
            GET,POST /p A::a => GET /p A::a; POST /p A::a
            GET /p[/{page}] A::a page=1 => GET /p A::a page=1; GET /p/{page} A::a
            GET /p/{id}[.{format}] A::a => GET /p/{id}.{format} A::a; GET /p/{id} A::a
            GET /{lang:en|de}/a A::a => GET /en/a A::a lang=en; GET /de/a A::a lang=de
            GET /en/a A::a lang=en; GET /de/a A::a lang=de => GET /{lang:en|de}/a A::a
            GET /p/{id} A::a => GET [/{lang:en|de}]/p/{id}[/{slug}] A::a
            GET /p/{id} A::a => GET /p/{id} A::a; GET /{rest:.*} A::b
            GET /p/{id} A::a => GET https:/p/{id} A::a
            GET /p/{id}/ A::a => GET /p/{id} A::a
            GET //{t}.example.com/p A::a => GET //{tenant}.example.com/p A::a
            GET //{t:[a-z]+}.example.com/p A::a => GET //{t}.example.com/p A::a
            GET /p A::a params=full => GET /p A::a
            GET /p/{id} A::a => GET /posts/{id} A::a; GET /p/{id} 301>a.a
            GET /p/{id} A::a => GET /posts/{id} A::a; GET /p/{id} 301>A::a
            ANY /p/{id} A::a => ANY /posts/{id} A::a; ANY /p/{id} 308>a.a
            POST /p/{id} A::a => POST /posts/{key} A::a; POST /p/{key} 308>a.a
            GET /p/{y}/{slug} A::a => GET /q/{slug}/{y} A::a; GET /p/{y}/{slug} 301>a.a
            GET /p/{slug}.html A::a => GET /q/{slug} A::a; GET /p/{slug}.html 301>a.a
            GET /p/{path:.+} A::a => GET /q/{path:.+} A::a; GET /p/{path:.+} 301>a.a
            GET /p[/{tags}]* A::a => GET /q[/{tags}]* A::a; GET /p[/{tags}]* 301>a.a
            GET /p/{id}[.{format}] A::a => GET /q/{id}[.{format}] A::a; GET /p/{id}[.{format}] 301>a.a
            GET /s/{q} A::a => GET /s A::a; GET /s/{q} 301>a.a
            GET /p/new A::n; GET /p/{id} A::a => GET /q/new A::n; GET /q/{id} A::a; GET /p/new 301>a.n; GET /p/{id} 301>a.a
            GET /p/{id} A::a; GET /o/{id} 301>a.a => GET /p/{id} A::b; GET /o/{id} 301>a.b
            GET /o 301>https://example.org/a => GET /o[/{x}] 308>https://example.org/a
            """)
    void passes(String before, String after) {
        assertThat(compare(before, after).findings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            GET /p/{id} A::a => GET /p/{id:\\d+} A::a => GET /p/x => no longer answered
            GET /p/{id}[/{slug}] A::a => GET /p/{id} A::a => GET /p/1/1 => no longer answered
            GET,POST /p A::a => GET /p A::a => POST /p => no longer answered
            GET //a.example.com/p A::a => GET //b.example.com/p A::a => GET https://a.example.com/p => no longer answered
            POST /p A::a => POST https:/p A::a => POST http://localhost/p => no longer answered
            GET /p A::a => GET /p A::a params=full => GET /p => no longer answered
            GET /p A::a => GET /p A::a produces=text/html => GET /p (accept: x-other/x-other) => no longer answered
            GET /p/{id} A::a => GET /p/new A::b; GET /p/{id} A::a => GET /p/new => although its own still exists
            GET /p/{a}/{b} A::a => GET /p/{b}/{a} A::a => GET /p/1/2 => gets b=1, a=2 in place of a=1, b=2
            GET /p/{id} A::a => GET /p/{id}[.{format}] A::a => GET /p/1.1 => gets id=1, format=1 in place of id=1.1
            GET /p[/{page}] A::a page=1 => GET /p[/{page}] A::a page=0 => GET /p => gets page=0 in place of page=1
            GET /{lang:en|de}/a A::a => GET /{other:en|de}/a A::a lang=en => GET /de/a => in place of lang=de
            GET /p/{id}/ A::a => GET /p/{id:[a-z]+} A::a => GET /p/1/ => no longer answered
            GET /p/{id} A::a => GET /q/{id:[a-z]+} A::a; GET /p/{id} 301>a.a => GET /p/1 => gives a 404
            GET /p/{id} A::a => GET /q/{id:[a-z]+} A::a; GET /p/{id} 301>/q/{id} => GET /p/1 => which is not answered
            GET /p/{id} A::a => GET /q/newest A::n; GET /q/{id} A::a; GET /p/{id} 301>a.a => GET /p/newest => another action
            GET /p/{id} A::a => GET /q/{id}[.{format}] A::a; GET /p/{id} 301>a.a => GET /p/1.1 => gives a 404
            GET /p/{a}/{b} A::a => GET /q/{a}/{b} A::a; GET /p/{a}/{b} 301>/q/{b}/{a} => GET /p/1/2 => in place of a=1, b=2
            GET /p/{id} A::a => GET /q A::a; GET /p/{id} 301>/q => GET /p/1 => gets no values
            GET /p A::a => GET //a.example.com/q A::b; GET /q A::a; GET /p 301>a.a => GET https://a.example.com/p => another action
            GET /p A::a => GET https:/q A::a; GET /q A::b; GET /p 301>/q => GET http://localhost/p => another action
            POST /p A::a => ANY /q A::a; POST /p 301>a.a => POST /p => status: 308
            ANY /p A::a => ANY /q A::a; ANY /p 301>a.a => POST /p => status: 308
            ANY /p A::a => GET /q A::a; ANY /p 308>a.a => POST /p => which is not answered
            GET /p A::a => GET /q A::a params=!old; GET /p 301>a.a => GET /p?old=x => which is not answered
            GET /p A::a; GET /b A::b => GET /q A::a; GET /b A::b; GET /p 301>a.b => GET /p => another action
            GET /a A::a as=n; GET /b A::b; GET /o 301>n => GET /a A::a; GET /b A::b as=n; GET /o 301>n => GET /o => another action
            """)
    void fails(String before, String after, String example, String reason) {
        LockReport report = compare(before, after);

        assertThat(report.passes()).isFalse();
        assertThat(report.findings).singleElement().satisfies(finding -> {
            assertThat(finding.level()).isEqualTo(Finding.Level.BROKEN);
            assertThat(finding.subject()).isEqualTo(example);
            assertThat(finding.reason()).contains(reason);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            GET /p/{id} A::a => GET /p/{id:(?!b)\\w+} A::a => the regex (?!b)\\w+
            GET /p/{id:(?!b)\\w+} A::a => GET /p/{id:(?!c)\\w+} A::a => the regex (?!b)\\w+
            GET /p/{id} A::a => GET /r/{id} A::a; GET /q/{id} 301>/r/{id}; GET /p/{id} 301>/q/{id} => more than once
            GET /p[/{tags}]+ A::a => GET /q[/{x}]/p[/{tags}]+ A::a; GET /p[/{tags}]+ 301>a.a => the length of a list
            GET //{a}.{b}.com/p A::a => GET //{b}.{a}.com/p A::a => the host
            """)
    void isUndecided(String before, String after, String reason) {
        LockReport report = compare(before, after);

        assertThat(report.passes()).isFalse();
        assertThat(report.findings)
                .allMatch(finding -> finding.level() == Finding.Level.UNDECIDED)
                .anyMatch(finding -> finding.reason().contains(reason));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            GET /p/old A::old; GET /p/{id} A::a => GET /p/{id} A::a => since its own is gone
            GET /p/all A::a => GET /p/{tag} A::a => gets tag=all in place of no values
            GET /p/{id} A::a => GET /q/{id} A::a; GET /p/{id} 301>/q/{id} => drops the query
            """)
    void passesWithANote(String before, String after, String note) {
        LockReport report = compare(before, after);

        assertThat(report.passes()).isTrue();
        assertThat(report.toString()).contains("Note: ", note);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            GET /p/{id:\\d+} A::a => GET /q/{key:\\d+} A::a => - { path: '/p/{key:\\d+}', methods: [GET], redirect: a.a }
            POST /p A::a => POST /q A::a => - { path: '/p', methods: [POST], redirect: a.a, status: 308 }
            GET /p A::a => GET /q A::a; GET /{slug} A::b => before Locks.java
            GET /p/{r:.*} A::a => GET /q/{r:.*} A::a => - { path: '/p{rest:(/.*)?}', redirect: '/q{rest}', keep-query: true, status: 308 }
            GET /{t}/p[/{r:.*}] A::a => GET /{t}/q[/{r:.*}] A::a => - { path: '/{t}/p{r:(/.*)?}', methods: [GET], redirect: '/{t}/q{r}', keep-query: true }
            GET /{t}/p/x A::a => GET /{t}/q/x A::a => moved from /{t}/p to /{t}/q.
            """)
    void suggestsARedirectForAMovedAction(String before, String after, String entry) {
        assertThat(compare(before, after).toString()).contains(entry);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            GET /p/{id} A::a => GET /p/{id:\\d+} A::a
            GET,POST /p A::a => GET /p A::a
            GET /p/{id} A::a => GET /p/new A::b; GET /p/{id} A::a
            """)
    void suggestsNoRedirectThatWouldNotHelp(String before, String after) {
        assertThat(compare(before, after).toString()).contains("1 broken").doesNotContain("redirect:");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            GET /a A::a; GET /b A::b => GET /{lang:en|de}/a A::a; GET /{lang:en|de}/b A::b
            GET /{lang:en|de}/a A::a; GET /{lang:en|de}/b A::b => GET /{lang:en}/a A::a; GET /{lang:en}/b A::b
            GET /a A::a; GET /b A::b => GET //example.com/a A::a; GET //example.com/b A::b
            GET /{rest:.*} A::c => GET /a A::a; GET /b A::b; GET /{rest:.*} A::c
            """)
    void oneCauseIsOneFinding(String before, String after) {
        assertThat(compare(before, after).toString()).contains("1 broken, 0 undecided", "Also: ");
    }

    @Test
    void theRedirectsOfManyFirstSegmentsCanBeCompared() {
        String before = IntStream.range(0, 80)
                .mapToObj(i -> "GET /section" + i + "/{id} A::a" + i)
                .collect(Collectors.joining(";"));
        String after = before.replace(" /", " /v2/");

        String redirects = Locks.entriesOf(compare(before, after)).stream()
                .map(entry -> entry.replaceFirst(".*path: '(.*)', redirect: '(.*)'.*", ";ANY $1 308>$2"))
                .collect(Collectors.joining());

        assertThat(compare(before, after + redirects).passes()).isTrue();
    }
}
