package io.leadrouter.it.twin;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootVersion;

/** All that a seed decides about an application. */
record Setup(long seed, Table table, Surroundings surroundings, List<Chain> chains, boolean openFirewall) {

    static Setup generate(Dice dice, long seed) {
        Table table = Table.generate(dice, seed % 11 == 0);
        Surroundings surroundings = Surroundings.generate(dice, seed, table);
        return new Setup(seed, table, surroundings, Chain.generate(dice, table, surroundings), dice.percent(40));
    }

    String routerYaml() {
        return """
                lead.router:
                  base-path: '%s'
                  trailing-slash: %s
                  checks: { unreachable: ignore, captured-links: ignore }
                  signing.keys: [a key of at least thirty-two bytes]
                  routes: [%s]
                """.formatted(
                        table.basePath(),
                        surroundings.trailingSlash(),
                        table.routes().stream().map(Endpoint::yaml).collect(Collectors.joining(", ")));
    }

    @Override
    public String toString() {
        return Stream.of(
                        List.of("Spring Boot " + SpringBootVersion.getVersion(), surroundings),
                        List.of("base-path '" + table.basePath() + "', open firewall " + openFirewall),
                        table.endpoints(),
                        chains)
                .flatMap(List::stream)
                .map(line -> "  " + line)
                .collect(Collectors.joining("\n"));
    }
}
