package io.leadrouter.benchmarks;

import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.SecurityFilterChain;

/** A Thymeleaf page with 100 links, with and without {@code route:if-allowed}. The last of 21 rules lets the user follow each. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class AccessBenchmark {

    @Param("generated-1000")
    public String table;

    private LinkPages pages;

    @EnableWebSecurity
    static class Rules {
        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.authorizeHttpRequests(requests -> {
                        for (int i = 0; i < 20; i++) {
                            requests.requestMatchers("/area" + i + "/**").hasRole("ADMIN");
                        }
                        requests.anyRequest().hasRole("USER");
                    })
                    .build();
        }
    }

    @Setup
    public void setUp() throws Exception {
        Table rows = Table.load(table);
        Cycle<Table.Row> linked = new Cycle<>(rows.shuffled().stream()
                .filter(row -> row.method().equals("GET"))
                .toList());
        pages = new LinkPages(
                rows,
                Stream.generate(linked::next).limit(100).toList(),
                Map.of(
                        "asking",
                        "<a route:href=\"%1$s%3$s\" route:if-allowed>link</a>",
                        "silent",
                        "<a route:href=\"%1$s%3$s\">link</a>"),
                Rules.class);
        Table.requireSame(lead().strip(), "", "the page of a visitor");
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("ann", "", "ROLE_USER"));
        Table.requireSame(lead(), withoutAsking(), "the page");
    }

    @Benchmark
    public String lead() throws Exception {
        return pages.render("asking");
    }

    @Benchmark
    public String withoutAsking() throws Exception {
        return pages.render("silent");
    }

    @TearDown
    public void tearDown() throws IOException {
        pages.close();
    }
}
