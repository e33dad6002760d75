package io.leadrouter.recipes.navigation;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.web.util.HtmlUtils;

@Controller
class SitemapController {

    private final LinkGenerator links;
    private final JdbcClient db;

    SitemapController(LinkGenerator links, JdbcClient db) {
        this.links = links;
        this.db = db;
    }

    public ResponseEntity<String> show() {
        List<Long> articles = db.sql("select id from articles")
                .query((row, number) -> row.getLong(1))
                .list();
        Stream<Link> pages = Stream.concat(
                Stream.of("en", "es").map(locale -> links.to("hello").with("locale", locale)),
                articles.stream().map(id -> links.to("articles.show").with("id", id)));
        String urls = pages.filter(Link::isReachable)
                .map(page -> "<url><loc>" + HtmlUtils.htmlEscape(page.url(), "UTF-8") + "</loc></url>")
                .collect(Collectors.joining());
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_XML)
                .body("<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">" + urls + "</urlset>");
    }
}
