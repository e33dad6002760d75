package io.leadrouter.internal.core.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.LinkGenerator;
import io.leadrouter.support.App;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/** A link to the current page, where its action has several paths. */
class OtherPathsOfThePageTest {

    private static App app;

    @RestController
    static class TripsController {
        private final LinkGenerator links;

        TripsController(LinkGenerator links) {
            this.links = links;
        }

        String index(@RequestHeader(required = false) String page) {
            return links.to(".").with("page", page).path();
        }
    }

    @BeforeAll
    static void start() {
        app = App.start("""
                lead.router.routes:
                  - GET /trips Trips::index as trips
                  - GET /trips/page/{page} Trips::index
                  - GET /regions/{region}/trips Trips::index
                  - POST /search/{page} Trips::index
                """, TripsController.class);
    }

    @AfterAll
    static void stop() {
        app.close();
    }

    @ParameterizedTest
    @CsvSource({
        "/trips, 2, /trips/page/2",
        "/trips?page=9&sort=a, 2, /trips/page/2?sort=a",
        "/trips/page/3, 4, /trips/page/4",
        "/trips/page/3?sort=a, , /trips?sort=a",
        "/regions/north/trips, 2, /regions/north/trips?page=2"
    })
    void takesThePathThatHasAPlaceForEachValue(String current, String page, String link) {
        assertThat(app.get(current, page == null ? "A: b" : "Page: " + page).body())
                .isEqualTo(link);
    }
}
