package io.leadrouter.it.twin;

import java.util.List;

/** A request as it goes over the wire, but for the session cookie. */
record Request(String method, String target, List<String> headers, String body) {

    @Override
    public String toString() {
        return method + " " + target + " " + headers + " " + body.replace("\r\n", "\\r\\n");
    }
}
