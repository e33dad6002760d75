package io.leadrouter.it.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Makes Spring the oracle: each seed gives an application, which is served once with annotations and once with routes.
 * The two must run the same actions and give the same answers, apart from the {@link Differences}. On the routed side,
 * the tools must name the handler that runs.
 *
 * <p>{@code -Dtwin.seeds=7} or {@code -Dtwin.seeds=7,39,100-200} chooses the seeds; the profile {@code twin-long} runs many.
 */
class TwinTest {

    private static final int VISITS = 120;
    private static final int REDIRECTS = 2;
    private static final int SHOWN = Integer.getInteger("twin.shown", 5);

    private static final AtomicInteger sent = new AtomicInteger();
    private static final AtomicInteger agreed = new AtomicInteger();
    private static final AtomicInteger agreedOnAnAction = new AtomicInteger();

    private final List<String> disagreements = new ArrayList<>();

    static LongStream seeds() {
        return Arrays.stream(System.getProperty("twin.seeds", "1-10").split(","))
                .map(range -> range.strip().split("-", 2))
                .flatMapToLong(
                        ends -> LongStream.rangeClosed(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1])));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void routesAnswerAsAnnotationsDo(long seed) {
        Dice dice = new Dice(seed);
        Setup setup = Setup.generate(dice, seed);
        String heading = "Repeat with -Dtest=TwinTest -Dtwin.seeds=" + seed + "\n" + setup + "\n\n";
        SignedLinks signedLinks = new SignedLinks();
        try (Twin annotated = Twin.annotated(setup, signedLinks);
                Twin routed = Twin.routed(setup)) {
            Requests requests = new Requests(dice, setup, signedLinks, routed.links());
            for (int i = 0; i < VISITS; i++) {
                visit(requests.visit(), annotated, routed, new Differences(setup));
            }
            disagreements.addAll(routed.misnamed());
        } catch (RuntimeException e) {
            throw new AssertionError(heading + e, e);
        }
        if (!disagreements.isEmpty()) {
            throw new AssertionError(heading + "The twins disagree in " + disagreements.size() + " visits:\n\n"
                    + disagreements.stream().limit(SHOWN).collect(Collectors.joining("\n\n")));
        }
    }

    /** Twins that refuse everything, or differences that excuse everything, would pass too. One seed may well do so. */
    @AfterAll
    static void mostRequestsWereCompared() {
        System.out.println(sent + " requests, " + agreed + " answered alike, " + agreedOnAnAction
                + " of them by an action, " + ToolsWitness.asked + " put to the tools");
        if (seeds().count() >= 10) {
            assertThat(ToolsWitness.asked).as("put to the tools").hasValueGreaterThan(sent.get() / 10);
            assertThat(agreed).as("answered alike").hasValueGreaterThan(sent.get() * 3 / 4);
            assertThat(agreedOnAnAction).as("answered by an action").hasValueGreaterThan(sent.get() / 10);
        }
    }

    /** Ends where the twins part, since their sessions may differ from there on. */
    private void visit(List<Request> requests, Twin annotated, Twin routed, Differences differences) {
        annotated.forgetSession();
        routed.forgetSession();
        StringBuilder earlier = new StringBuilder();
        Deque<Request> pending = new ArrayDeque<>(requests);
        int redirects = 0;
        while (!pending.isEmpty()) {
            Request request = pending.remove();
            Exchange exchange = new Exchange(
                    request,
                    annotated.send(request),
                    routed.send(request),
                    annotated.lastPage().lookups().stream().distinct().toList());
            sent.incrementAndGet();
            if (!differences.agree(exchange)) {
                if (!differences.partWays(exchange)) {
                    disagreements.add(earlier.toString() + exchange);
                }
                return;
            }
            agreed.incrementAndGet();
            agreedOnAnAction.addAndGet(exchange.routed().calls().isEmpty() ? 0 : 1);
            earlier.append("  earlier:   ").append(request).append('\n');
            String location = exchange.routed().headers().get("location");
            if (location != null && redirects++ <= REDIRECTS) {
                // Only the path is followed: the request goes to the twins, whatever host the location names.
                pending.push(new Request(
                        "GET",
                        location.replaceFirst("^https?://[^/]*", ""),
                        List.of("Accept: text/html", MvcConfiguration.PASS + ": yes"),
                        ""));
            }
        }
    }
}
