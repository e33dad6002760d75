package io.leadrouter.recipes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.recipes.Visitor.Page;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Each recipe in both directions: a request reaches its action, and a page shows the link that leads there. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"logging.level.root=warn", "logging.level.audit=info", "spring.main.banner-mode=off"})
class RecipesTest {

    @Value("${local.server.port}")
    private int port;

    @Autowired
    private JdbcClient db;

    @Autowired
    private LinkGenerator links;

    private Visitor visitor;

    @BeforeEach
    void arrive() {
        visitor = new Visitor(port);
    }

    /** Checks where a page's link points and what answers there. */
    private Page follow(Page from, String text, String path, String heading) {
        assertThat(from.link(text)).isEqualTo(path);
        Page page = visitor.get(path);
        assertThat(page.heading()).isEqualTo(heading);
        return page;
    }

    private void assertNotFound(String... paths) {
        assertThat(paths)
                .allSatisfy(path -> assertThat(visitor.get(path).status()).isEqualTo(404));
    }

    @Test
    void slugsFromTheDatabaseStandBesideFixedAndConventionRoutes() {
        Page about = visitor.get("/about");
        follow(about, "Jane", "/jane", "Profile of Jane");
        follow(about, "First article", "/hello-world", "Hello, world");
        follow(about, "Help", "/help", "Help");
        assertNotFound("/nobody", "/profiles/show", "/profiles/rename");
        assertThat(links.to("profiles.show").with("id", 1).with("tab", "likes").path())
                .isEqualTo("/jane?tab=likes");
    }

    @Test
    void slugLookupsAreCachedUntilARenameEvictsThem() {
        assertThat(visitor.get("/joe").heading()).isEqualTo("Profile of Joe");
        assertThat(links.path("profiles.show", Map.of("id", 2L))).isEqualTo("/joe");
        assertNotFound("/joseph");

        db.sql("update profiles set slug = 'unnoticed' where id = 2").update();
        assertThat(visitor.get("/joe").heading()).isEqualTo("Profile of Joe");
        assertThat(links.path("profiles.show", Map.of("id", 2L))).isEqualTo("/joe");

        assertThat(visitor.post("/profiles/2/slug", "slug=joseph").location()).isEqualTo("/joseph");
        assertThat(visitor.get("/joseph").heading()).isEqualTo("Profile of Joe");
        assertNotFound("/joe");
    }

    @ParameterizedTest
    @CsvSource({"about, 409", "help, 409", "error, 409", "jane, 409", "hello-world, 409", "some-page, 409", "a/b, 400"})
    void aRenameMayNotTakeAnotherPagesAddress(String slug, int status) {
        assertThat(visitor.post("/profiles/3/slug", "slug=" + slug).status()).isEqualTo(status);
        assertThat(visitor.get("/ann").heading()).isEqualTo("Profile of Ann");
    }

    @Test
    void anInheritedCatalogueKeepsItsUrls() {
        Page home = visitor.get("/");
        Page widgets = follow(home, "Widgets", "/widgets/", "Widgets");
        follow(widgets, "Purple widgets", "/widgets/purple-widgets", "Purple widgets");
        follow(home, "Some page", "/some-page", "Some page");
        assertThat(visitor.get("/widgets").location()).isEqualTo("/widgets/");
        assertThat(visitor.get("/some-page/").location()).isEqualTo("/some-page");
        assertNotFound("/widgets/green-widgets");
    }

    @Test
    void aMonthMatchesOnlyWhenItHasHeadlines() {
        follow(visitor.get("/"), "Summer ends", "/2014/08", "Summer ends");
        assertThat(visitor.get("/2014/10").heading()).isEqualTo("Leaves fall");
        assertNotFound("/2014/09", "/2014/13", "/2014/8");
        assertThat(links.to("headlines.month").with("headline", 99).isReachable())
                .isFalse();
    }

    @Test
    void roomsStandBesideConventionRoutesOfTheSameShape() {
        Page room = follow(visitor.get("/"), "A room", "/fr/ritz/12", "Room 12 at ritz");
        follow(room, "Book", "/fr/booking/start", "Booking in fr");
        follow(room, "Suite", "/fr/ritz/suite", "Room suite at ritz");
        assertThat(visitor.get("/en/booking/12").heading()).isEqualTo("Room 12 at booking");
    }

    @Test
    void anOptionalLocaleIsKeptFromPageToPage() {
        Page plain = follow(visitor.get("/"), "News", "/news/5", "News 5");
        assertThat(plain.link("Home")).isEqualTo("/");
        Page spanish = follow(visitor.get("/es"), "News", "/es/news/5", "News 5");
        assertThat(spanish.link("Home")).isEqualTo("/es");
        assertNotFound("/de/news/5");
    }

    @Test
    void theLanguageSwitchLinksToTheCurrentPage() {
        assertThat(visitor.get("/news/5?from=mail").link("Español")).isEqualTo("/es/news/5?from=mail");
        Page hola = follow(visitor.get("/es"), "Greeting", "/es/hola", "Hola");
        Page hello = follow(hola, "English", "/en/hello", "Hello");
        assertThat(hello.link("Español")).isEqualTo("/es/hola");
        assertThat(visitor.get("/en/hello", "Accept-Language", "es").heading()).isEqualTo("Hello");
        assertNotFound("/es/hello", "/en/hola");
    }

    @Test
    void anAdminActionHasOneUrlAndLinksOutOfItsScope() {
        Page edit = follow(visitor.get("/homes"), "Edit", "/admin/homes/edit/12", "Edit home 12");
        follow(edit, "Log in", "/login", "Log in");
        follow(edit, "All homes", "/admin/homes", "All homes");
        assertNotFound(
                "/homes/edit/12",
                "/homes/admin-edit/12",
                "/homes/adminEdit/12",
                "/homes/admin_edit/12",
                "/admin/homes/admin-edit/12",
                "/admin/homes/edit");
    }

    @Test
    void namesOfSeveralWordsAreDashed() {
        follow(visitor.get("/"), "List", "/list-items/show-all", "All items");
        assertNotFound("/listItems/showAll", "/list_items/show_all", "/list-items/showAll", "/List-Items/show-all");
    }

    @Test
    void linksChooseTheRouteThatFixesTheirValues() {
        Page home = visitor.get("/");
        follow(home, "Basic plan", "/purchase/the-basic-plan", "Plan 1");
        follow(home, "Large plan", "/purchase/2", "Plan 2");
        follow(home, "Recent videos", "/videos/recent", "Videos by date");
        follow(home, "Short videos", "/videos/by/length", "Videos by length");
        follow(home, "Videos", "/videos", "Videos by title");
    }

    @Test
    void oneRouteServesAllPagesAndALinkChangesOneParameter() {
        Page first = follow(visitor.get("/"), "Stories", "/new", "Page 1 by date");
        Page second = follow(first, "Next", "/new/page/2", "Page 2 by date");
        assertThat(second.link("Previous")).isEqualTo("/new");

        Page filtered = visitor.get("/new/page/2?tag=java&sort=title");
        follow(filtered, "By votes", "/new/page/2?tag=java&sort=votes", "Page 2 by votes");
        follow(filtered, "Next", "/new/page/3?tag=java&sort=title", "Page 3 by title");
    }

    @Test
    void aNestedResourceAFunctionAndAFormatSuffix() {
        Page event = follow(visitor.get("/"), "An event", "/events/3", "Event 3");
        follow(event, "Reserve", "/events/3/reservations/add", "Reserve a seat at event 3");

        assertThat(event.link("As JSON")).isEqualTo("/events/3.json");
        Page json = visitor.get("/events/3.json", "Accept", "text/html");
        assertThat(json.header("Content-Type")).isEqualTo("application/json");
        assertThat(json.response().body()).isEqualTo("{\"eventId\":3}");

        assertThat(event.link("Photo")).isEqualTo("/photos/5.jpg");
        Page photo = visitor.get("/photos/5.jpg");
        assertThat(photo.header("Content-Type")).startsWith("image/jpeg");
        assertThat(photo.response().body()).contains("JFIF");
        assertNotFound("/photos/6.jpg", "/events/3.xml");
    }

    @Test
    void eachSubdomainIsATenant() {
        String acme = "acme.localhost:" + port;
        String globex = "globex.localhost:" + port;
        assertThat(visitor.get("/").link("A shop")).isEqualTo("http://" + acme + "/");

        Page shop = visitor.get("/", "Host", acme);
        assertThat(shop.heading()).isEqualTo("Shop of acme");
        assertThat(shop.link("Our product")).isEqualTo("/products/7");
        assertThat(shop.link("Their product")).isEqualTo("http://" + globex + "/products/7");
        assertThat(visitor.get("/products/7", "Host", globex).heading()).isEqualTo("Product 7 of globex");
        assertNotFound("/products/7");
    }

    @Test
    void anOldUrlRedirectsWithItsParameters() {
        assertThat(visitor.get("/").link("An old address")).isEqualTo("/item/5.html");
        Page moved = visitor.get("/item/5.html?from=a%26b");
        assertThat(moved.status()).isEqualTo(301);
        assertThat(moved.location()).isEqualTo("/news/5?from=a%26b");
        assertThat(visitor.get(moved.location()).heading()).isEqualTo("News 5");

        assertThat(visitor.get("/blog/archives/1").location()).isEqualTo("/hello-world");
        assertNotFound("/blog/archives/99");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void middlewareAsksForALoginAndLogsWhoDidWhat(CapturedOutput log) {
        Page home = visitor.get("/");
        Page login = visitor.get(visitor.get(home.link("An order")).location());
        assertThat(login.heading()).isEqualTo("Log in");
        assertThat(log).contains("a visitor called account.order with {id=4}");

        assertThat(visitor.post(login.find("action=\"([^\"]*)\""), "name=jane").location())
                .isEqualTo("/account");
        follow(home, "An order", "/account/orders/4", "Order 4 of jane");
        assertThat(log).contains("jane called account.order with {id=4}").doesNotContain("called login");
    }

    @Test
    void eachScopeHasItsOwnMissingPage() {
        assertNotFound("/admin/nope", "/es/nope");
        follow(visitor.get("/admin/nope"), "All homes", "/admin/homes", "All homes");
        assertThat(visitor.get("/admin/homes/").location()).isEqualTo("/admin/homes");

        Page inShop = visitor.get("/no/such/thing", "Host", "acme.localhost:" + port);
        assertThat(inShop.status()).isEqualTo(404);
        assertThat(inShop.heading()).isEqualTo("Not in this shop");
        assertThat(inShop.link("The shop")).isEqualTo("/");

        assertThat(visitor.get("/es/nope", "Accept", "text/html").link("Home")).isEqualTo("/es");
        assertThat(visitor.get("/nope", "Accept", "text/html").link("Home")).isEqualTo("/");
    }

    @Test
    void aSinglePageApplicationGetsItsPagesButNotMissingFiles() {
        assertThat(visitor.get("/app").heading()).isEqualTo("Single-page application");
        assertThat(visitor.get(links.path("app", Map.of("path", "inbox/5"))).heading())
                .isEqualTo("Single-page application");
        assertNotFound("/app/main.js");
    }

    @Test
    void aCampaignCodeGoesFromPageToPage() {
        Page order =
                follow(visitor.get("/campaign/offer?ref=mail&x=1"), "Order", "/campaign/order?ref=mail", "Campaign");
        assertThat(order.link("About")).isEqualTo("/about");
    }

    @Test
    void aRedirectToAnotherSiteKeepsTheQuery() {
        assertThat(visitor.get("/find?q=tea").location()).isEqualTo("https://search.example/?q=tea");
    }

    @Test
    void aJteFormReachesItsAction() {
        Page edit = visitor.get("/notes/5/edit");
        assertThat(edit.link("Home")).isEqualTo("/");

        Page saved = visitor.post(
                edit.find("action=\"([^\"]*)\""),
                "_method=" + edit.find("name=\"_method\" value=\"(\\w+)\"") + "&text=%22Milk%22");

        assertThat(visitor.get(saved.location()).find("name=\"text\" value=\"([^\"]*)\""))
                .isEqualTo("\"Milk\"");
    }

    @Test
    void breadcrumbsLeadToThePagesAbove() {
        Page chapter = visitor.get("/manuals/oven/3?page=2");

        assertThat(List.of(chapter.link("Manuals"), chapter.link("The oven manual")))
                .containsExactly("/manuals", "/manuals/oven");
        assertThat(visitor.get("/manuals").response().body()).doesNotContain("<a ");
    }

    @Test
    void eachUrlOfTheSitemapAnswers() {
        List<String> paths = Pattern.compile("<loc>http://[^/]+(.*?)</loc>")
                .matcher(visitor.get("/sitemap.xml").response().body())
                .results()
                .map(url -> url.group(1))
                .toList();

        assertThat(paths).contains("/en/hello", "/es/hola").hasSizeGreaterThan(2);
        assertThat(paths)
                .allSatisfy(path -> assertThat(visitor.get(path).status()).isEqualTo(200));
    }

    @Test
    void theFourthRequestOfAMinuteIsRefused() {
        List<Page> pages =
                Stream.generate(() -> visitor.get("/lottery")).limit(4).toList();

        assertThat(pages).extracting(Page::status).containsExactly(200, 200, 200, 429);
        assertThat(pages.get(3).header("Retry-After")).isEqualTo("60");
    }

    @Test
    void aFreeMarkerPageHasItsLinksOrFails() {
        Page teaser = visitor.get("/teasers/5");
        follow(teaser, "Read on", "/news/5", "News 5");
        assertThat(teaser.link("Comments")).isEqualTo("/news/5#comments");

        Page broken = visitor.get("/teasers/five");
        assertThat(broken.status()).isEqualTo(500);
        assertThat(broken.response().body()).doesNotContain("href", "No link");
        assertThatThrownBy(links.to("news").with("id", "five")::toString).isInstanceOf(LinkException.class);
    }
}
