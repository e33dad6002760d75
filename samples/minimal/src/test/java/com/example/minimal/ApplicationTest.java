package com.example.minimal;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkGenerator;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.web.client.RestClient;

@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "lead.router.base-url=https://example.com"})
class ApplicationTest {

    @Autowired
    LinkGenerator links;

    @Value("${local.server.port}")
    int port;

    @Test
    void servesPagesWithLinks() {
        assertThat(get("/")).contains("<a href=\"/posts/5/hello\">", "<a href=\"/archive/2024\">");
        assertThat(get("/posts/5/hello")).contains("Post 5");
        assertThat(get("/archive/2024")).contains("<h1>2024</h1>");
    }

    @Test
    void makesLinks() {
        String path = links.path("posts.view", Map.of("id", 5)); // /posts/5
        Link link = links.to("Posts::view").with("id", 5).query("page", 2).fragment("top");
        String url = link.url(); // https://example.com/posts/5?page=2#top

        assertThat(path).isEqualTo("/posts/5");
        assertThat(url).isEqualTo("https://example.com/posts/5?page=2#top");
    }

    private String get(String path) {
        return RestClient.create("http://127.0.0.1:" + port)
                .get()
                .uri(path)
                .retrieve()
                .body(String.class);
    }
}
