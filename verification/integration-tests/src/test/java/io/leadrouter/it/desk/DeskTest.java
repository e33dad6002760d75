package io.leadrouter.it.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.tools.typedlinks.GeneratedFile;
import io.leadrouter.internal.tools.typedlinks.TypedLinks;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import io.leadrouter.test.RouteAssertions;
import jakarta.persistence.EntityManagerFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.env.MockEnvironment;

/** One table with tenants, two languages and nested entities. */
class DeskTest {

    private static final String ACME = "Host: acme.desk.test";

    private static Server server;

    @BeforeAll
    static void start() {
        server = Desk.plan(Desk.TABLE + "  - GET /t/{ticket} Tickets::link\n").start();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            /en/account => 200 account en
            /de/konto => 200 account de
            /de/konto/edit => 200 edit
            /de/projekte/web => 200 acme/web
            /en/projects/app/issues => 200 tickets of acme/app
            /en/projects/app/issues/new => 200 add
            /de/projekte/app/anfragen/neu => 200 add
            /de/projekte/app/anfragen/suche => 200 search
            /en/projects/app/issues/2/edit => 200 acme/app#2
            /de/account => 404
            /en/konto => 404
            /de/projekte/app/issues => 404
            /en/projects/nope => 404
            /en/projects/web/issues/2/edit => 404
            /en/projects/web/issues/two/edit => 404
            /en/projects/web/issues/99999999999/edit => 404
            """)
    void answers(String path, String answer) {
        assertThat(server.get(path, ACME).text()).startsWith(answer);
    }

    @Test
    void noUrlGivesAnEntityOutsideItsParentOrTenant() {
        Map<String, Integer> tickets = Map.of("acme/web", 1, "acme/app", 2, "globex/web", 3);
        Random random = new Random(34);
        int found = 0;
        for (int i = 0; i < 400; i++) {
            String tenant = List.of("acme", "globex", "other").get(random.nextInt(3));
            String project = List.of("web", "app", "1", "3", "WEB").get(random.nextInt(5));
            int number = List.of(0, 1, 2, 3, 11, 22, 33).get(random.nextInt(7));
            Reply reply = server.get(
                    (random.nextBoolean() ? "/en/projects/%s/issues/%d/edit" : "/de/projekte/%s/anfragen/%d/edit")
                                    .formatted(project, number)
                            + "?tenant=globex&project=3&ticket=33",
                    "Host: " + tenant + ".desk.test");
            boolean exists = number >= 1 && number <= tickets.getOrDefault(tenant + "/" + project, 0);
            assertThat(reply.text()).startsWith(exists ? "200 " + tenant + "/" + project + "#" + number : "404");
            found += exists ? 1 : 0;
        }
        assertThat(found).isGreaterThan(10);
    }

    @Test
    void aPageTakesOneQueryForEachEntityAndLinksFromTheTicketAlone() {
        Statistics queries = server.bean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        queries.clear();

        String page = server.get("/de/projekte/app/anfragen/2?tab=log&utm_source=x", ACME)
                .text();

        assertThat(queries.getPrepareStatementCount()).isEqualTo(2);
        assertThat(page)
                .contains(
                        "id=\"edit\" href=\"/de/projekte/app/anfragen/2/edit\"",
                        "id=\"named\" href=\"/de/projekte/app/anfragen/2\"",
                        "id=\"english\" href=\"/en/projects/app/issues/2?tab=log&amp;utm_source=x\"",
                        "id=\"all\" href=\"/de/projekte/app/anfragen\"",
                        "\"canonical\" href=\"http://acme.desk.test/de/projekte/app/anfragen/2?tab=log\"",
                        "hreflang=\"de\"",
                        "hreflang=\"en\"",
                        "href=\"http://acme.desk.test/en/projects/app/issues/2?tab=log&amp;utm_source=x\"");
    }

    @Test
    void aLinkReadsItsParentsThroughAProxyAndIsItsUrlInJson() {
        assertThat(server.get("/t/33", ACME).body())
                .isEqualTo("{\"self\":\"http://globex.desk.test/en/projects/web/issues/3\"}");
    }

    @Test
    void aBoundObjectGetsTheParentThatTheRouteHasFound() {
        assertThat(server.send("POST", "/en/projects/web/issues", "title=New&project=3", Server.FORM, ACME)
                        .body())
                .isEqualTo("New for acme/web");
        assertThat(server.send("POST", "/en/projects/3/issues", "title=New", Server.FORM, ACME)
                        .status())
                .isEqualTo(404);
    }

    @Test
    void aFormSavesTheTicketAndLeadsBackToItInItsLanguage() {
        String path = "/de/projekte/web/anfragen/2";
        String globex = "Host: globex.desk.test";

        Reply reply = server.send("POST", path, "_method=PATCH&title=Mended", Server.FORM, globex);

        assertThat(reply.header("Location")).endsWith(path);
        assertThat(server.get(path, globex).body()).contains("<h1>Mended</h1>", "value=\"PATCH\"");
    }

    @Test
    void theRoutesRouteBackWithoutSamples() {
        RouteAssertions.assertThat(server.bean(Router.class)).routesBack();
    }

    @Test
    void theLockRecordsKeyAndParent(@TempDir Path folder) throws IOException {
        Path lock = server.writeLock(folder);
        String text = Files.readString(lock);
        assertThat(text)
                .contains(
                        "entity.project=Project.slug within.project=tenant entity.ticket=Ticket.number within.ticket=project");
        RouteAssertions.assertThat(server.bean(Router.class)).keepsUrlsOf(lock);

        Files.writeString(lock, text.replace("Ticket.number", "Ticket.id"));
        assertThatThrownBy(() ->
                        RouteAssertions.assertThat(server.bean(Router.class)).keepsUrlsOf(lock))
                .hasMessageContaining("was found by its id, and is now found by its number");
    }

    @Test
    void aTypedLinkTakesTheTicketAlone(@TempDir Path folder) throws IOException {
        MockEnvironment properties = new MockEnvironment()
                .withProperty("lead.router.typed-links.java-class", "a.Links")
                .withProperty("lead.router.typed-links.java-source-root", folder.toString());
        TypedLinks.exports(
                        properties,
                        DefaultRouter.behind(server.bean(Router.class)).snapshot())
                .forEach(GeneratedFile::write);

        assertThat(Files.readString(folder.resolve("a/Links.java")))
                .containsPattern("projectsTicketsShow\\([\\w.]+ ticket\\)");
    }
}
