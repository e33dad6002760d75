package io.leadrouter.recipes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;

/** Someone who visits the application over HTTP, keeps its cookies and follows no redirect unasked. */
final class Visitor {

    static {
        // Lets a request to the loopback address name a tenant's host.
        System.setProperty("jdk.httpclient.allowRestrictedHeaders", "host");
    }

    /** A response. Its methods fail the test if it lacks what they look for. */
    record Page(HttpResponse<String> response) {

        int status() {
            return response.statusCode();
        }

        String header(String name) {
            return response.headers()
                    .firstValue(name)
                    .orElseThrow(() -> new AssertionError(response + " has no " + name));
        }

        /** The path and query that a redirect leads to. */
        String location() {
            return header("Location").replaceFirst("^http://127\\.0\\.0\\.1:\\d+", "");
        }

        String heading() {
            return find("<h1>(.*?)</h1>");
        }

        /** Where the link with this text leads. */
        String link(String text) {
            return find("<a href=\"([^\"]*)\">" + Pattern.quote(text) + "</a>");
        }

        String find(String regex) {
            Matcher found = Pattern.compile(regex).matcher(response.body());
            assertThat(found.find())
                    .as("%s in %s%n%s", regex, response, response.body())
                    .isTrue();
            return HtmlUtils.htmlUnescape(found.group(1));
        }
    }

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .build();
    private final int port;

    Visitor(int port) {
        this.port = port;
    }

    Page get(String path) {
        return send(request(path));
    }

    Page get(String path, String header, String value) {
        return send(request(path).header(header, value));
    }

    Page post(String path, String form) {
        return send(request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    private HttpRequest.Builder request(String path) {
        assertThat(path).startsWith("/");
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }

    private Page send(HttpRequest.Builder request) {
        try {
            return new Page(client.send(request.build(), HttpResponse.BodyHandlers.ofString()));
        } catch (IOException | InterruptedException failed) {
            throw new AssertionError(failed);
        }
    }
}
