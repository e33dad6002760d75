package io.leadrouter.it.twin;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.it.support.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Generates requests, most of them aimed at an endpoint and many of them wrong in one way or another. */
final class Requests {

    static final String FRIEND = "https://friend.test";
    static final String PARTNER = "https://partner.test";

    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";
    private static final String BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8";
    private static final List<String> ACCEPT = List.of(
            BROWSER,
            BROWSER,
            BROWSER,
            "*/*",
            "*/*",
            "application/json",
            "application/json, text/plain, */*",
            "text/csv;q=0.5, application/json;q=0.9",
            "application/json;q=0.2, text/*",
            "application/xml, text/html;q=0",
            "image/avif,image/*",
            "nonsense");

    private final Dice dice;
    private final Setup setup;
    private final SignedLinks signedLinks;
    private final LinkGenerator links;
    private final String contextPath;

    Requests(Dice dice, Setup setup, SignedLinks signedLinks, LinkGenerator links) {
        this.dice = dice;
        this.setup = setup;
        this.signedLinks = signedLinks;
        this.links = links;
        this.contextPath = setup.surroundings().contextPath();
    }

    /** The requests of one visitor, who keeps the session and follows redirects. */
    List<Request> visit() {
        if (setup.chains().stream().anyMatch(Chain::formLogin) && dice.percent(20)) {
            Request page = new Request("GET", target(endpoint()), List.of("Accept: " + BROWSER), "");
            String form = "username=" + dice.oneOf("ann", "bob") + "&password=secret&_csrf=token";
            return List.of(page, new Request("POST", contextPath + "/login", List.of(Server.FORM), form), any(), any());
        }
        return dice.times(1, 3, this::any);
    }

    private Endpoint endpoint() {
        return dice.among(setup.table().endpoints());
    }

    private Request any() {
        Endpoint endpoint = endpoint();
        String target = target(endpoint);
        String method = endpoint.methods().isEmpty() || dice.percent(25)
                ? dice.oneOf("GET", "GET", "GET", "POST", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS")
                : dice.among(endpoint.methods());
        List<String> headers = headers();
        if (dice.percent(8)) {
            headers.removeIf(header -> header.matches("(Origin|Authorization):.*"));
            headers.add("Origin: " + dice.oneOf(FRIEND, PARTNER, "https://stranger.example"));
            headers.add("Access-Control-Request-Method: " + (method.equals("OPTIONS") ? "GET" : method));
            add(headers, 30, "Access-Control-Request-Headers: content-type");
            return new Request("OPTIONS", target, headers, "");
        }
        if (method.matches("PUT|PATCH|DELETE") && dice.percent(40)) {
            String value = dice.percent(80) ? method : dice.oneOf("put", "delete", "GET", "x");
            String field = "_method=" + value;
            return dice.percent(15)
                    ? withBody("POST", withQuery(target, field), headers, dice.oneOf(FORM, ""), "q=form")
                    : withBody("POST", target, headers, dice.oneOf(FORM, FORM, MULTIPART), field);
        }
        return method.matches("POST|PUT|PATCH") || dice.percent(5)
                ? withBody(method, target, headers, contentType(endpoint), dice.oneOf("q=form", "q=%C3%A9+x", "q=%zz"))
                : new Request(method, target, headers, "");
    }

    private String target(Endpoint endpoint) {
        if (endpoint.kind() == Endpoint.Kind.SIGNED && dice.percent(80)) {
            return signedTarget(endpoint);
        }
        String path = dice.percent(8)
                ? dice.oneOf("/", "/robots.txt", "/css/site.css", "/index.html", "/error", "/nowhere", "/posts")
                : endpoint.template().path(dice);
        boolean second = setup.surroundings().secondServlet() != Surroundings.SecondServlet.NONE && dice.percent(15);
        String servletPath =
                second ? SecondServletConfiguration.PATH : setup.surroundings().servletPath();
        String target = dice.percent(3)
                ? Spellings.odd(contextPath + servletPath + path, dice)
                : contextPath + servletPath + (dice.percent(18) ? Spellings.odd(path, dice) : path);
        return dice.percent(25)
                ? withQuery(target, dice.oneOf("q=1", "q=a+b&q=%C3%A9", "a=query", "q", "", "q=%", "q=%ff", "=1&&"))
                : target;
    }

    private String signedTarget(Endpoint endpoint) {
        Map<String, String> values =
                Template.values(dice.among(endpoint.template().patterns()), dice);
        String link;
        try {
            link = signedLinks.issue(links, endpoint, values, dice.percent(40) ? Map.of("ref", "a b") : Map.of());
        } catch (LinkException refusedValue) {
            return contextPath
                    + setup.surroundings().servletPath()
                    + endpoint.template().path(dice);
        }
        return switch (dice.between(0, 9)) {
            case 0 -> link + dice.oneOf("&q=added", "&q=%", "x");
            case 1 -> link.replaceFirst("ann|bob|42|ref=a", "7");
            default -> link;
        };
    }

    private static String withQuery(String target, String query) {
        return target + (target.contains("?") ? "&" : "?") + query;
    }

    private List<String> headers() {
        List<String> headers = new ArrayList<>();
        add(headers, 70, "Accept: " + dice.among(ACCEPT));
        add(headers, 10, "Accept-Language: de-CH, en;q=0.5");
        add(headers, 5, "If-None-Match: \"v1\"");
        add(headers, 70, MvcConfiguration.PASS + ": yes");
        add(headers, 18, "Origin: " + dice.oneOf(FRIEND, PARTNER, "http://app.test", "null"));
        add(headers, 12, "Sec-Fetch-Site: " + dice.oneOf("same-origin", "same-site", "cross-site", "none"));
        if (!setup.chains().isEmpty()) {
            add(headers, 50, Server.login(dice.oneOf("ann", "ann", "bob")));
            add(headers, 80, SecurityConfiguration.TOKEN.getHeaderName() + ": token");
        }
        if (dice.percent(15)) {
            add(headers, 70, "X-Forwarded-Proto: https");
            add(headers, 50, "X-Forwarded-Host: " + dice.oneOf("public.test", "friend.test"));
            add(headers, 60, "X-Forwarded-Prefix: " + dice.oneOf("/edge", "/admin", "/edge/", "/"));
            add(headers, 15, "Forwarded: proto=https;host=public.test");
        }
        return headers;
    }

    private void add(List<String> headers, int chance, String header) {
        if (dice.percent(chance)) {
            headers.add(header);
        }
    }

    private String contentType(Endpoint endpoint) {
        if (!endpoint.consumes().isEmpty() && dice.percent(60)) {
            return dice.among(endpoint.consumes()).replace("*", "plain").replace("!", "");
        }
        return endpoint.action().equals("readUpload") && dice.percent(70)
                ? MULTIPART
                : dice.oneOf(
                        FORM, FORM, MULTIPART, "application/json", "application/json", "text/plain", "nonsense", "");
    }

    private Request withBody(String method, String target, List<String> headers, String type, String field) {
        if (!type.isEmpty()) {
            headers.add("Content-Type: " + type + (type.equals(MULTIPART) ? "; boundary=cut" : ""));
        }
        String body = switch (type) {
            case FORM -> field;
            case MULTIPART -> dice.percent(90) ? multipart(field.split("=", 2)) : "--cut\r\nbroken";
            case "application/json" -> dice.oneOf("{\"q\":1}", "{\"q\":1}", "{", "");
            case "" -> "";
            default -> "some text";
        };
        return new Request(method, target, headers, body);
    }

    private static String multipart(String[] field) {
        return """
                --cut
                Content-Disposition: form-data; name="%s"

                %s
                --cut
                Content-Disposition: form-data; name="file"; filename="a.txt"

                four
                --cut--
                """.formatted(field[0], field[1]).replace("\n", "\r\n");
    }
}
