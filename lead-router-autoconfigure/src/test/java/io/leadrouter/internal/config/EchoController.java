package io.leadrouter.internal.config;

import io.leadrouter.RouteMatch;
import java.util.Locale;
import java.util.TreeMap;
import org.springframework.web.bind.annotation.RestController;

/** Answers with what it was given. */
@RestController
class EchoController {

    public String params(RouteMatch match) {
        return new TreeMap<>(match.params()).toString();
    }

    public String locale(Locale locale) {
        return locale.toLanguageTag();
    }
}
