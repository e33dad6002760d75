package io.leadrouter.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import io.leadrouter.Router;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.mock.env.MockEnvironment;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes the same links in Java and with the exported TypeScript. */
final class LinkComparison {

    static final String REFUSED = "refused";

    record Call(String name, Map<String, ?> params, Map<String, ?> query, String fragment) {

        Call(String name, Map<String, ?> params) {
            this(name, params, Map.of(), "");
        }
    }

    private static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private LinkComparison() {}

    /** Returns the links, once both sides agree on them. */
    static List<String> compare(Router router, List<Call> calls, Path folder) throws Exception {
        Exports.write(
                router,
                new MockEnvironment()
                        .withProperty("lead.router.typed-links.typescript-file", folder + "/links.ts")
                        .withProperty("lead.router.typed-links.browser", "*"));
        assertThat(TypeScript.compile(folder, "links.ts")).isEmpty();
        Files.writeString(folder.resolve("calls.json"), JSON.writeValueAsString(calls));
        Files.writeString(folder.resolve("run.js"), """
                const links = require("./links.js");
                for (const { name, params, query, fragment } of require("./calls.json")) {
                  try {
                    console.log(links[name.replace(/[.](.)/g, (_, c) => c.toUpperCase())](params, { query, fragment }));
                  } catch (e) {
                    console.log(e instanceof links.LinkError ? "refused" : name + ": " + e);
                  }
                }
                """);
        List<String> script =
                Run.of(folder, List.of("node", "run.js")).output().lines().toList();
        assertThat(script).hasSameSizeAs(calls);
        List<String> differences = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            String java = inJava(router, calls.get(i));
            if (!java.equals(script.get(i))) {
                differences.add(router.route(calls.get(i).name()).orElseThrow() + " " + calls.get(i) + ": Java " + java
                        + ", TypeScript " + script.get(i) + "\n");
            }
        }
        assertThat(differences.stream().limit(10))
                .as("%d of %d links differ", differences.size(), calls.size())
                .isEmpty();
        return script;
    }

    private static String inJava(Router router, Call call) {
        Link link = router.links().to(call.name()).with(call.params()).fragment(call.fragment());
        for (Map.Entry<String, ?> entry : call.query().entrySet()) {
            link = link.query(entry.getKey(), entry.getValue());
        }
        try {
            return link.path();
        } catch (LinkException refused) {
            return REFUSED;
        }
    }
}
