package io.leadrouter.internal.mvc.coexistence;

import io.leadrouter.internal.core.table.HttpMethods;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.http.HttpMethod;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Works out where a {@link RouterFunction} may answer. A predicate that it cannot read counts as always true. */
final class RouterFunctionPaths implements RouterFunctions.Visitor {

    /**
     * @param pattern empty where no predicate names one
     * @param methods empty for any
     */
    record Requests(String pattern, Set<String> methods) {

        static final Requests ALL = new Requests("", Set.of());

        Requests and(Requests other) {
            return new Requests(
                    pattern.isEmpty() ? other.pattern : pattern, methods.isEmpty() ? other.methods : methods);
        }

        Requests below(Requests outer) {
            return new Requests(
                    StringUtils.trimTrailingCharacter(outer.pattern.replace("/**", ""), '/') + pattern,
                    and(outer).methods);
        }
    }

    private final Deque<List<Requests>> nests = new ArrayDeque<>(List.of(List.of(Requests.ALL)));
    private final Set<Requests> found = new LinkedHashSet<>();

    private RouterFunctionPaths() {}

    static Set<Requests> of(RouterFunction<?> function) {
        RouterFunctionPaths visitor = new RouterFunctionPaths();
        function.accept(visitor);
        return visitor.found;
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        nests.push(combine(PredicateReader.read(predicate), nests.element(), Requests::below));
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        nests.pop();
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        PredicateReader.read(predicate).forEach(this::add);
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
        // Spring's own function tells its pattern in no other way.
        String[] described = lookup.toString().split(" -> ", 2);
        add(new Requests(described.length == 2 && described[0].startsWith("/") ? described[0] : "", Set.of()));
    }

    @Override
    public void attributes(Map<String, Object> attributes) {}

    @Override
    public void unknown(RouterFunction<?> function) {
        add(Requests.ALL);
    }

    private void add(Requests route) {
        for (Requests outer : nests.element()) {
            found.add(route.and(new Requests("/**", Set.of())).below(outer));
            if (route.pattern().equals("/") && !outer.pattern().isEmpty()) {
                // An empty rest of the path counts as a slash.
                found.add(new Requests("", route.methods()).below(outer));
            }
        }
    }

    private static List<Requests> combine(List<Requests> first, List<Requests> second, BinaryOperator<Requests> both) {
        return first.stream()
                .flatMap(one -> second.stream().map(other -> both.apply(one, other)))
                .distinct()
                .toList();
    }

    /** Keeps the alternatives of each operand on a stack. */
    private static final class PredicateReader implements RequestPredicates.Visitor {

        private final Deque<List<Requests>> operands = new ArrayDeque<>();

        static List<Requests> read(RequestPredicate predicate) {
            PredicateReader reader = new PredicateReader();
            predicate.accept(reader);
            return reader.operands.size() == 1 ? reader.operands.pop() : List.of(Requests.ALL);
        }

        private void pushAll() {
            operands.push(List.of(Requests.ALL));
        }

        @Override
        public void method(Set<HttpMethod> methods) {
            Set<String> names = methods.stream().map(HttpMethod::name).collect(Collectors.toCollection(TreeSet::new));
            operands.push(List.of(new Requests("", HttpMethods.KNOWN.containsAll(names) ? names : Set.of())));
        }

        @Override
        public void path(String pattern) {
            operands.push(List.of(new Requests(pattern.isEmpty() ? "/" : pattern, Set.of())));
        }

        @Override
        @SuppressWarnings("removal")
        public void pathExtension(String extension) {
            pushAll();
        }

        @Override
        public void header(String name, String value) {
            pushAll();
        }

        @Override
        public void param(String name, String value) {
            pushAll();
        }

        @Override
        public void version(String version) {
            pushAll();
        }

        @Override
        public void unknown(RequestPredicate predicate) {
            pushAll();
        }

        @Override
        public void startAnd() {}

        @Override
        public void and() {}

        @Override
        public void endAnd() {
            operands.push(combine(operands.pop(), operands.pop(), Requests::and));
        }

        @Override
        public void startOr() {}

        @Override
        public void or() {}

        @Override
        public void endOr() {
            operands.push(Stream.concat(operands.pop().stream(), operands.pop().stream())
                    .toList());
        }

        @Override
        public void startNegate() {}

        @Override
        public void endNegate() {
            operands.pop();
            pushAll();
        }
    }
}
