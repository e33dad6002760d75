package com.example.clinic.move;

import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.util.HtmlUtils;

/** Follows each link and redirect of a running server, and sends each form once. */
final class Crawl {
    private static final Pattern LINK = Pattern.compile("href=\"([^\"#]*)");
    private static final Pattern FORM = Pattern.compile("<form[^>]*>");
    private static final Pattern ACTION = Pattern.compile("action=\"([^\"]*)");

    private final HttpClient client =
            HttpClient.newBuilder().cookieHandler(new CookieManager()).build();
    private final Map<String, String> answers = new LinkedHashMap<>();
    private final Set<String> forms = new HashSet<>();
    private final String server;

    private Crawl(String server) {
        this.server = server;
    }

    /** Returns the status, the location and the body for each request. */
    static Map<String, String> of(String server, String start) throws IOException, InterruptedException {
        Crawl crawl = new Crawl(server);
        crawl.visit("GET", start);
        return crawl.answers;
    }

    private void visit(String method, String url) throws IOException, InterruptedException {
        if (answers.containsKey(method + " " + url)) {
            return;
        }
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(server + url))
                        .header("Content-Type", "application/x-www-form-urlencoded")
                        .method(
                                method,
                                HttpRequest.BodyPublishers.ofString(
                                        method.equals("POST") ? "name=Dot&reason=Cough" : ""))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        String location = response.headers().firstValue("Location").orElse("").replace(server, "");
        // A converted attribute may come at another place in its tag.
        answers.put(
                method + " " + url,
                response.statusCode() + " " + location + " "
                        + Arrays.stream(response.body().split("[\\s<>]+"))
                                .sorted()
                                .toList());
        if (!location.isEmpty()) {
            visit("GET", location.replaceAll("#.*", ""));
        }
        for (Matcher link = LINK.matcher(response.body()); link.find(); ) {
            visit("GET", HtmlUtils.htmlUnescape(link.group(1)));
        }
        for (Matcher form = FORM.matcher(response.body()); form.find(); ) {
            Matcher action = ACTION.matcher(form.group());
            String target = action.find() ? action.group(1) : url;
            if (forms.add(target.replaceAll("\\d+", ""))) {
                visit(form.group().contains("post") ? "POST" : "GET", target);
            }
        }
    }
}
