package io.leadrouter.it.twin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A {@code SecurityFilterChain}.
 *
 * @param scope its {@code securityMatcher}; the last chain has none
 */
record Chain(
        Optional<Selector> scope,
        List<Rule> rules,
        Access otherwise,
        boolean permitsErrors,
        boolean formLogin,
        boolean csrf,
        boolean cors) {

    enum Access {
        PERMIT_ALL,
        AUTHENTICATED,
        ADMIN,
        DENY_ALL
    }

    enum Form {
        STRING,
        PATH_PATTERN,
        REGEX,
        ANT,
        MVC,
        NAME
    }

    /** @param method empty for any */
    record Selector(Form form, String method, String pattern) {}

    record Rule(Selector selector, Access access) {}

    Stream<Selector> selectors() {
        return Stream.concat(scope.stream(), rules.stream().map(Rule::selector));
    }

    static List<Chain> generate(Dice dice, Table table, Surroundings surroundings) {
        List<Chain> chains = new ArrayList<>();
        for (int left = dice.among(List.of(0, 1, 1, 1, 2, 2, 3)); left > 0; left--) {
            chains.add(new Chain(
                    left == 1 ? Optional.empty() : Optional.of(selector(dice, table, surroundings)),
                    dice.times(
                            1,
                            4,
                            () -> new Rule(selector(dice, table, surroundings), dice.among(List.of(Access.values())))),
                    dice.percent(60) ? Access.PERMIT_ALL : Access.AUTHENTICATED,
                    dice.percent(70),
                    dice.percent(60),
                    dice.percent(35),
                    dice.percent(50)));
        }
        return List.copyOf(chains);
    }

    private static Selector selector(Dice dice, Table table, Surroundings surroundings) {
        if (!table.routes().isEmpty() && dice.percent(40)) {
            String name = dice.among(table.routes()).name();
            return new Selector(Form.NAME, "", dice.percent(35) ? name.replaceFirst("\\..*", ".*") : name);
        }
        Form form = dice.among(List.of(Form.STRING, Form.STRING, Form.PATH_PATTERN, Form.REGEX, Form.ANT, Form.MVC));
        // Spring Security 6 refuses to guess which servlet a string means.
        boolean unclear = form == Form.STRING && surroundings.secondServlet() != Surroundings.SecondServlet.NONE;
        return new Selector(
                unclear ? Form.PATH_PATTERN : form,
                dice.percent(20) ? dice.oneOf("GET", "POST", "DELETE") : "",
                table.guardPattern(dice));
    }
}
