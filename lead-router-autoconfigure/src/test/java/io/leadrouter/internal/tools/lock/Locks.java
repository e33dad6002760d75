package io.leadrouter.internal.tools.lock;

import io.leadrouter.RouteSpec;
import io.leadrouter.Router;
import io.leadrouter.internal.router.DefaultRouter;
import io.leadrouter.internal.router.RouterSnapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes and compares lock files for tests. */
final class Locks {

    private Locks() {}

    static String text(Router router) {
        RouterSnapshot snapshot = DefaultRouter.behind(router).snapshot();
        return UrlLock.toStore(snapshot).text();
    }

    static LockReport compare(String lock, Router router) {
        return LockReport.of(
                "routes.lock",
                UrlLock.parse(lock, "routes.lock"),
                DefaultRouter.behind(router).snapshot());
    }

    /** Semicolon-separated routes, each as {@code METHODS [//HOST]TEMPLATE TARGET [NAME=DEFAULT...]}. A target {@code 301>x} redirects. */
    static Router router(String table) {
        return Router.of(routes -> {
            for (String row : table.split(" *; *", -1)) {
                String[] words = row.split(" +", -1);
                Matcher address = Pattern.compile("(https:)?(?://([^/]+))?(.*)").matcher(words[1]);
                address.matches();
                RouteSpec route = routes.bind(address.group(3));
                if (!words[0].equals("ANY")) {
                    route.methods(words[0].split(",", -1));
                }
                Optional.ofNullable(address.group(1)).ifPresent(secure -> route.scheme("https"));
                Optional.ofNullable(address.group(2)).ifPresent(route::host);
                if (words[2].contains(">")) {
                    route.redirect(words[2].substring(4)).status(Integer.parseInt(words[2].substring(0, 3)));
                } else {
                    route.to(words[2]);
                }
                Arrays.stream(words).skip(3).map(pair -> pair.split("=", 2)).forEach(pair -> {
                    switch (pair[0]) {
                        case "as" -> route.name(pair[1]);
                        case "params" -> route.params(pair[1]);
                        case "produces" -> route.produces(pair[1]);
                        default -> route.defaults(Map.of(pair[0], pair[1]));
                    }
                });
            }
        });
    }

    /** Returns the entries that a report says to paste. */
    static List<String> entriesOf(LockReport report) {
        return report.toString()
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("- {"))
                .map(line -> line.substring(2))
                .toList();
    }
}
