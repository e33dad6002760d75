package io.leadrouter.internal.config.yaml;

import io.leadrouter.internal.core.table.EntryKind;
import java.util.Optional;

/** What to write for a key that Rails, Laravel or Symfony has. */
final class ForeignKeys {

    private ForeignKeys() {}

    static Optional<String> adviceFor(String key, EntryKind kind) {
        return Optional.ofNullable(
                switch (key) {
                    case "member" ->
                        "Put the routes of one item under the resource's 'routes', as in 'routes: [POST /publish Posts::publish]'.";
                    case "as" ->
                        kind == EntryKind.GROUP
                                ? "Write 'scope: admin' to start each route's name with 'admin.'."
                                : "Write 'name'. Only the short form has 'as', as in 'GET / Posts::index as home'.";
                    case "controller", "action", "uses" ->
                        switch (kind) {
                            case RESOURCES ->
                                "The value of 'resources' names the controller. For another URL or name, add 'path' or 'name'.";
                            case ROUTE -> "Name the controller and its method together, as in 'to: Posts::show'.";
                            default ->
                                "Each route names its controller, as in 'to: Posts::show'. 'namespace' gives their package.";
                        };
                    case "constraints", "requirements" -> "Write 'where', as in where: { id: '\\d+' }.";
                    case "via" -> "Write 'methods', as in 'methods: [GET, POST]'.";
                    case "domain", "subdomain" -> "Write 'host', as in host: '{tenant}.example.com'.";
                    case "module" -> "Write 'namespace', with the package of the controllers.";
                    default -> null;
                });
    }
}
