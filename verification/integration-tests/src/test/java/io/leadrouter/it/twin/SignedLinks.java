package io.leadrouter.it.twin;

import io.leadrouter.LinkGenerator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.StringUtils;

/** The twin of a signature: the annotated side lets a request through only if its link was handed out. */
final class SignedLinks {

    private record Issued(String route, Map<String, String> variables, List<String> query) {}

    private final Set<Issued> issued = ConcurrentHashMap.newKeySet();

    String issue(LinkGenerator links, Endpoint endpoint, Map<String, String> variables, Map<String, String> query) {
        Map<String, String> parameters = new TreeMap<>(variables);
        parameters.putAll(query);
        String link = links.path(endpoint.name(), parameters);
        issued.add(new Issued(endpoint.name(), variables, pairs(link.substring(link.indexOf('?') + 1))));
        return link;
    }

    boolean wasIssued(Endpoint endpoint, Map<String, String> variables, String query) {
        return issued.contains(new Issued(endpoint.name(), Differences.withoutLeadingSlash(variables), pairs(query)));
    }

    /** Spring Security adds {@code continue} when it sends a user back to a saved request. */
    private static List<String> pairs(String query) {
        return Arrays.stream(StringUtils.tokenizeToStringArray(query, "&"))
                .filter(pair -> !pair.equals("continue"))
                .sorted()
                .toList();
    }
}
