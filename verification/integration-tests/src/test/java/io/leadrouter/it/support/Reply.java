package io.leadrouter.it.support;

import com.jayway.jsonpath.DocumentContext;
import com.jayway.jsonpath.JsonPath;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** An HTTP response. Header names are in lower case, and the values of a repeated header are joined by commas. */
public record Reply(int status, Map<String, String> headers, String body) {

    static Reply parse(String response) {
        String[] halves = response.split("\r\n\r\n", 2);
        Map<String, String> headers = new TreeMap<>();
        halves[0]
                .lines()
                .skip(1)
                .map(line -> line.split(": ?", 2))
                .forEach(header -> headers.merge(
                        header[0].toLowerCase(Locale.ROOT), header[1], (first, next) -> first + "," + next));
        return new Reply(Integer.parseInt(halves[0].substring(9, 12)), headers, halves[1]);
    }

    public String header(String name) {
        return headers.get(name.toLowerCase(Locale.ROOT));
    }

    /** The status and the body, such as {@code 200 hello}. */
    public String text() {
        return status + " " + body.strip();
    }

    /** The request header that continues the session which this response began. */
    public String session() {
        return "Cookie: " + header("Set-Cookie").split(";", 2)[0];
    }

    public DocumentContext json() {
        return JsonPath.parse(body);
    }
}
