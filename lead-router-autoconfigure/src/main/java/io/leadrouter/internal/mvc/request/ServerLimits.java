package io.leadrouter.internal.mvc.request;

import jakarta.servlet.ServletContext;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpStatus;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.server.ResponseStatusException;

/**
 * What the embedded server allows, as Spring Boot's properties set it.
 *
 * @param location the length of the longest {@code Location} that leaves room for a response's other headers
 * @param formSize in bytes; negative for no limit
 * @param formFields negative for no limit
 * @param skipsBadFields whether the server leaves out what it cannot parse of a form, rather than refusing the request
 */
public record ServerLimits(int location, long formSize, int formFields, boolean skipsBadFields) {

    private static final int OTHER_HEADERS = 768;

    public static ServerLimits of(ApplicationContext context) {
        Binder properties = Binder.get(context.getEnvironment());
        ServletContext servlets = context instanceof WebApplicationContext web ? web.getServletContext() : null;
        String name = servlets == null ? "" : servlets.getServerInfo();
        boolean jetty = StringUtils.startsWithIgnoreCase(name, "jetty");
        boolean tomcat10 = name.startsWith("Apache Tomcat/10.");
        String server = jetty ? "server.jetty." : "server.tomcat.";
        DataSize headers = properties
                .bind(server + "max-http-response-header-size", DataSize.class)
                .orElse(DataSize.ofKilobytes(8));
        DataSize form = properties
                .bind(server + "max-http-form-post-size", DataSize.class)
                .orElse(jetty ? DataSize.ofBytes(200_000) : DataSize.ofMegabytes(2));
        int fields = properties
                .bind(server + (jetty ? "max-form-keys" : "max-parameter-count"), Integer.class)
                .orElse(tomcat10 ? 10_000 : 1_000);
        return new ServerLimits(
                (int) Math.min(Integer.MAX_VALUE, headers.toBytes()) - OTHER_HEADERS, form.toBytes(), fields, tomcat10);
    }

    /** Returns the URL, or throws a 414 where the server would fail to send it as a redirect. */
    public String checkLocation(String url) {
        if (url.length() > location) {
            throw tooLongToRedirect();
        }
        return url;
    }

    public static ResponseStatusException tooLongToRedirect() {
        return new ResponseStatusException(HttpStatus.URI_TOO_LONG, "The URL is too long to be redirected");
    }
}
