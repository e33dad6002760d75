package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import java.math.BigDecimal;
import java.text.SimpleDateFormat;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Currency;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.propertyeditors.CustomDateEditor;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.format.annotation.DurationFormat;
import org.springframework.format.annotation.NumberFormat;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** A value that a link is made from is the argument that Spring binds when the link is followed. */
class BoundValuesTest {

    private static final String GERMAN = "Accept-Language: de-DE";
    private static final int TRIES = 25;

    static App app;

    enum Size {
        SMALL("s"),
        EXTRA_LARGE("xl");

        final String code;

        Size(String code) {
            this.code = code;
        }
    }

    record OrderId(long value) {}

    public record Isbn(String text) {
        @Override
        public String toString() {
            return "isbn:" + text;
        }
    }

    record Money(BigDecimal amount, Currency currency) {
        @Override
        public String toString() {
            return amount + " " + currency;
        }
    }

    record Point(int x, int y) {}

    record Range(
            @DateTimeFormat(pattern = "dd.MM.yyyy") LocalDate from,
            @BindParam("until") LocalDate to) {}

    record Search(String q, Range range, List<String> tags, Map<String, Integer> sizes, List<Range> others) {}

    record Customer(long id, String name) {}

    public static final class Filter {
        private Map<String, String> f = new LinkedHashMap<>();
        private List<String> tags = new ArrayList<>();
        private String order = "name";

        @NumberFormat(style = NumberFormat.Style.PERCENT)
        private Double discount;

        public Map<String, String> getF() {
            return f;
        }

        public void setF(Map<String, String> f) {
            this.f = f;
        }

        public List<String> getTags() {
            return tags;
        }

        public void setTags(List<String> tags) {
            this.tags = tags;
        }

        public String getOrder() {
            return order;
        }

        public void setOrder(String order) {
            this.order = order;
        }

        public Double getDiscount() {
            return discount;
        }

        public void setDiscount(Double discount) {
            this.discount = discount;
        }

        @SuppressWarnings("DoNotCallSuggester")
        public String getSecret() {
            throw new AssertionError("Spring does not bind this");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Converters implements WebMvcConfigurer {
        final AtomicInteger lookups = new AtomicInteger();

        @Override
        public void addFormatters(FormatterRegistry registry) {
            registry.addConverter(String.class, OrderId.class, text -> new OrderId(Long.parseLong(text)));
            registry.addConverter(
                    String.class,
                    Size.class,
                    text -> Arrays.stream(Size.values())
                            .filter(size -> size.code.equals(text))
                            .findFirst()
                            .orElseThrow());
            registry.addConverter(
                    String.class,
                    Money.class,
                    text -> new Money(
                            new BigDecimal(text.split(" ", -1)[0]), Currency.getInstance(text.split(" ", -1)[1])));
            registry.addConverter(Point.class, String.class, point -> point.x() + "x" + point.y());
            registry.addConverter(String.class, Customer.class, text -> new Customer(lookups.incrementAndGet(), text));
        }
    }

    /** Each action keeps its argument. */
    @RestController
    static class Values {
        private final LinkGenerator links;
        volatile Object bound;
        volatile Function<LinkGenerator, Link> wanted;

        Values(LinkGenerator links) {
            this.links = links;
        }

        @GetMapping({"/write", "/write/{locale}"})
        String write() {
            try {
                return wanted.apply(links).path();
            } catch (LinkException refused) {
                return refused.getMessage();
            }
        }

        @InitBinder("edited")
        void editors(WebDataBinder binder) {
            binder.registerCustomEditor(
                    Date.class,
                    new CustomDateEditor(new SimpleDateFormat("yyyy/MM/dd HH:mm:ss.SSS Z", Locale.ROOT), false));
        }

        public void text(@RequestParam String v) {
            bound = v;
        }

        public void whole(@PathVariable int v) {
            bound = v;
        }

        public void decimal(@RequestParam double v) {
            bound = v;
        }

        public void exact(@PathVariable BigDecimal v) {
            bound = v;
        }

        public void grouped(@PathVariable @NumberFormat(pattern = "#,##0.##") double v) {
            bound = v;
        }

        public void padded(@PathVariable @NumberFormat(pattern = "000000") long v) {
            bound = v;
        }

        public void percent(@RequestParam @NumberFormat(style = NumberFormat.Style.PERCENT) int v) {
            bound = v;
        }

        public void localized(@PathVariable @NumberFormat(pattern = "#,##0.##") double v) {
            bound = v;
        }

        public void day(@RequestParam LocalDate v) {
            bound = v;
        }

        public void days(@RequestParam @DateTimeFormat(pattern = "dd.MM.yy") List<LocalDate> v) {
            bound = v;
        }

        public void styled(@RequestParam @DateTimeFormat(style = "M-") Optional<LocalDate> v) {
            bound = v;
        }

        public void moment(@PathVariable OffsetDateTime v) {
            bound = v;
        }

        public void instant(@RequestParam Instant v) {
            bound = v;
        }

        public void month(@PathVariable YearMonth v) {
            bound = v;
        }

        public void duration(
                @RequestParam
                        @DurationFormat(style = DurationFormat.Style.SIMPLE, defaultUnit = DurationFormat.Unit.SECONDS)
                        Duration v) {
            bound = v;
        }

        public void edited(@RequestParam("edited") Date v) {
            bound = v;
        }

        public void uuid(@PathVariable UUID v) {
            bound = v;
        }

        public void language(@PathVariable Locale v) {
            bound = v;
        }

        public void zone(@RequestParam TimeZone v) {
            bound = v;
        }

        public void letter(@RequestParam char v) {
            bound = v;
        }

        public void size(@PathVariable Size v) {
            bound = v;
        }

        public void order(@PathVariable OrderId v) {
            bound = v;
        }

        public void isbn(@RequestParam Isbn v) {
            bound = v;
        }

        public void money(@RequestParam Money v) {
            bound = v;
        }

        public void point(@RequestParam Point v) {
            bound = v;
        }

        public void customer(@PathVariable Customer v) {
            bound = v;
        }

        public void list(@RequestParam List<String> v) {
            bound = v;
        }

        public void set(@RequestParam Set<String> v) {
            bound = v;
        }

        public void ids(@PathVariable List<Long> v) {
            bound = v;
        }

        public void all(@RequestParam Map<String, String> v) {
            bound = v;
        }

        public void search(Search v) {
            bound = v;
        }

        public void filter(Filter v) {
            bound = v;
        }

        public void found(Search v) {
            bound = v;
        }
    }

    @BeforeAll
    static void start() {
        Stream<String> inPath = Stream.of(
                        "whole", "exact", "grouped", "moment", "month", "uuid", "order", "customer", "ids")
                .map(name -> "GET /" + name + "/{v} Values::" + name);
        Stream<String> inQuery = Stream.of(
                        "text",
                        "decimal",
                        "percent",
                        "day",
                        "days",
                        "styled",
                        "instant",
                        "duration",
                        "edited",
                        "zone",
                        "letter",
                        "isbn",
                        "money",
                        "point",
                        "list",
                        "set",
                        "all",
                        "search",
                        "filter")
                .map(name -> "GET /" + name + " Values::" + name);
        Stream<String> others = Stream.of(
                "GET /padded/{v:\\d{6}} Values::padded",
                "GET /language/{v:en|pt-BR|zh-hant-tw} Values::language",
                "GET /{locale:en|de}/localized/{v} Values::localized",
                "GET /size/{v:[a-z]{1,2}} Values::size",
                "GET /found/{q} Values::found as found");
        app = App.start(
                "lead.router.routes:\n"
                        + Stream.of(inPath, inQuery, others)
                                .flatMap(lines -> lines)
                                .map(line -> "  - '" + line + "'\n")
                                .collect(Collectors.joining()),
                Values.class,
                Converters.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    /** The link as a German page has it, or the refusal. */
    private static String link(String action, String name, Object value) {
        return link(links -> links.to("Values::" + action).with(name, value));
    }

    private static String link(Function<LinkGenerator, Link> wanted) {
        app.bean(Values.class).wanted = wanted;
        return app.get("/write", GERMAN).body();
    }

    private static Object follow(String link) {
        assertThat(link).startsWith("/");
        app.bean(Values.class).bound = null;
        assertThat(app.get(link, GERMAN).status()).as(link).isEqualTo(200);
        return app.bean(Values.class).bound;
    }

    private static String text(Random random) {
        return random.ints(1 + random.nextInt(4), 0, 16)
                .mapToObj(i -> "abcdxyz, &=+%ü[]".substring(i, i + 1))
                .collect(Collectors.joining());
    }

    private static List<String> texts(Random random) {
        return Stream.generate(() -> text(random)).limit(1 + random.nextInt(2)).toList();
    }

    private static LocalDate day(Random random) {
        return LocalDate.ofEpochDay(random.nextInt(30_000));
    }

    private static Arguments always(String action, Function<Random, Object> values) {
        return Arguments.of(action, values, TRIES);
    }

    private static Arguments mostly(String action, Function<Random, Object> values) {
        return Arguments.of(action, values, TRIES / 3);
    }

    static Stream<Arguments> parameters() {
        return Stream.of(
                always("text", BoundValuesTest::text),
                always("whole", Random::nextInt),
                always("decimal", random -> random.nextGaussian() * Math.pow(10, random.nextInt(30) - 15)),
                always("exact", random -> BigDecimal.valueOf(random.nextLong(), random.nextInt(20))),
                always("grouped", random -> random.nextInt(10_000_000) / 1000.0),
                always("padded", random -> (long) random.nextInt(1_000_000)),
                always("percent", random -> random.nextInt(50)),
                always("day", BoundValuesTest::day),
                always("days", random -> List.of(day(random), day(random))),
                always("styled", random -> Optional.of(day(random))),
                always(
                        "moment",
                        random -> Instant.ofEpochMilli(random.nextLong(1L << 41))
                                .atOffset(ZoneOffset.ofHours(random.nextInt(20) - 10))),
                always("instant", random -> Instant.ofEpochMilli(random.nextLong(1L << 41))),
                always("month", random -> YearMonth.from(day(random))),
                mostly("duration", random -> Duration.ofMillis(500L * random.nextInt(1000))),
                always("edited", random -> Date.from(Instant.ofEpochMilli(random.nextLong(1L << 41)))),
                always("uuid", random -> new UUID(random.nextLong(), random.nextLong())),
                always(
                        "language",
                        random -> Locale.forLanguageTag(
                                List.of("en", "pt-BR", "zh-Hant-TW").get(random.nextInt(3)))),
                always("zone", random -> TimeZone.getTimeZone(random.nextBoolean() ? "Europe/Berlin" : "UTC")),
                mostly("letter", random -> text(random).charAt(0)),
                always("size", random -> Size.values()[random.nextInt(2)]),
                always("order", random -> new OrderId(random.nextLong())),
                always("isbn", random -> new Isbn(text(random))),
                always(
                        "money",
                        random -> new Money(BigDecimal.valueOf(random.nextInt(), 2), Currency.getInstance("EUR"))),
                mostly("list", BoundValuesTest::texts),
                always("set", random -> new LinkedHashSet<>(texts(random))),
                always(
                        "ids",
                        random -> random.longs(1 + random.nextInt(3)).boxed().toList()),
                always("all", random -> Map.of("k" + text(random), text(random))),
                mostly(
                        "search",
                        random -> new Search(
                                text(random),
                                new Range(day(random), day(random)),
                                texts(random),
                                Map.of(text(random), random.nextInt()),
                                List.of(new Range(day(random), day(random))))),
                always("filter", random -> {
                    Filter filter = new Filter();
                    filter.setF(Map.of("color", text(random)));
                    filter.setTags(texts(random));
                    filter.setOrder(random.nextBoolean() ? null : text(random));
                    filter.setDiscount(random.nextInt(100) / 100.0);
                    return filter;
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("parameters")
    void aValueComesBackOrIsRefused(String action, Function<Random, Object> values, int leastWritten) {
        Random random = new Random(action.hashCode());
        List<String> refusals = new ArrayList<>();
        for (int i = 0; i < TRIES; i++) {
            Object value = values.apply(random);
            String link = link(action, action.equals("edited") ? action : "v", value);
            if (link.startsWith("No link")) {
                refusals.add(link);
            } else if (value instanceof Filter) {
                assertThat(follow(link)).as(link).usingRecursiveComparison().isEqualTo(value);
            } else {
                assertThat(follow(link)).as(link).isEqualTo(value);
            }
        }
        assertThat(refusals).hasSizeLessThanOrEqualTo(TRIES - leastWritten);
    }

    @Test
    void aValueHasTheFormatOfItsParameter() {
        assertThat(link("grouped", "v", 1234.5)).isEqualTo("/grouped/1.234%2C5");
        assertThat(link("padded", "v", 42)).isEqualTo("/padded/000042");
        assertThat(link("order", "v", new OrderId(5))).isEqualTo("/order/5");
        assertThat(link("whole", "v", new OrderId(5))).isEqualTo("/whole/5");
        assertThat(link("whole", "v", 2.0)).isEqualTo("/whole/2");
        assertThat(link("size", "v", Size.EXTRA_LARGE)).isEqualTo("/size/xl");
        assertThat(link("language", "v", Locale.forLanguageTag("pt-BR"))).isEqualTo("/language/pt-BR");
        assertThat(link("filter", "f", Map.of("color", "red"))).isEqualTo("/filter?f%5Bcolor%5D=red");
        assertThat(link("search", "range.from", LocalDate.of(2024, 1, 5))).isEqualTo("/search?range.from=05.01.2024");
    }

    @Test
    void aNumberIsWrittenInTheLocaleOfThePageThatItLeadsTo() {
        String link = link(links -> links.to("Values::localized").with("v", 1.5).with("locale", "en"));
        assertThat(link).isEqualTo("/en/localized/1.5");
        assertThat(follow(link)).isEqualTo(1.5);
        assertThat(app.links().path("Values::localized", Map.of("v", 1.5, "locale", "de")))
                .isEqualTo("/de/localized/1%2C5");
    }

    @Test
    void aValueThatWouldNotComeBackIsRefused() {
        assertThat(link("list", "v", List.of("a,b"))).contains("No link", "\"a,b\" of 'v'", "commas");
        assertThat(link("point", "v", new Point(1, 2)))
                .contains("No link", "'v'", "would not read it back from \"1x2\"");
        assertThat(link("whole", "v", 1L << 40)).contains("No link", "would not read it back");
        assertThat(link("whole", "v", 1.5)).contains("No link", "would not read it back");
        assertThat(link("day", "v", LocalDateTime.of(2024, 1, 5, 12, 0))).contains("No link", "would not read it back");
        assertThat(link("decimal", "v", List.of(1, 2))).contains("No link", "takes one value");
        assertThat(link("filter", "f", Map.of("a]", "b"))).contains("No link", "between brackets");
    }

    @Test
    void aStringStaysAsItIsAndAnEmptyListReachesARequiredParameter() {
        assertThat(follow(link("list", "v", "a,b"))).isEqualTo(List.of("a", "b"));
        assertThat(follow(link("list", "v", List.of()))).isEqualTo(List.of());
    }

    @Test
    void aConverterThatMayQueryADatabaseIsNotAsked() {
        assertThat(link("customer", "v", new Customer(1, "Ada"))).contains("No link", "register a Converter to String");
        assertThat(app.bean(Converters.class).lookups).hasValue(0);
    }

    @Test
    void theFieldsOfAnObjectFillVariablesAndGiveWayToGivenValues() {
        Search search = new Search("tea", null, List.of("a", "b"), null, null);
        assertThat(link(links -> links.to("found").with("v", search))).isEqualTo("/found/tea?tags=a&tags=b");
        assertThat(link(links ->
                        links.to("found").with("tags", "c").with("v", search).with("q", "x")))
                .isEqualTo("/found/x?tags=c");
    }

    @Configuration(proxyBeanMethods = false)
    static class Early implements WebMvcConfigurer {
        final String link;

        Early(LinkGenerator links) {
            link = links.to("early")
                    .with("v", 1)
                    .with("on", List.of(true, DayOfWeek.MONDAY, LocalDate.EPOCH))
                    .path();
        }
    }

    @Test
    void aBeanThatSpringMvcIsMadeFromCanWriteLinks() {
        try (App early =
                App.start("lead.router.routes: ['GET /whole/{v} Values::whole as early']", Early.class, Values.class)) {
            assertThat(early.bean(Early.class).link).isEqualTo("/whole/1?on=true&on=MONDAY&on=1970-01-01");
        }
    }
}
