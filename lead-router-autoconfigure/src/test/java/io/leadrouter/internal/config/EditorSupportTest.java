package io.leadrouter.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.leadrouter.Router;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import io.leadrouter.internal.core.table.HttpMethods;
import io.leadrouter.support.App;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the configuration metadata and the JSON Schema in step with what is read. */
class EditorSupportTest {

    private static final JsonMapper JSON = new JsonMapper();

    static JsonNode metadata;
    static JsonNode definitions;
    static Schema schema;

    @BeforeAll
    static void read() throws IOException, URISyntaxException {
        Path classes = Path.of(
                Router.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        metadata =
                JSON.readTree(Files.readString(classes.resolve("META-INF/spring-configuration-metadata.json"), UTF_8));
        JsonNode tree =
                JSON.readTree(Files.readString(classes.resolve("META-INF/lead-router/routes.schema.json"), UTF_8));
        definitions = tree.get("definitions");
        schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(tree);
    }

    private static List<?> errors(String yaml) {
        JsonNode document = JSON.valueToTree(new Yaml().load(yaml));
        return schema.validate(document);
    }

    private static List<String> propertyNames() {
        return metadata.get("properties")
                .valueStream()
                .filter(property -> !property.has("deprecation"))
                .map(property -> property.get("name").asString())
                .filter(name -> name.startsWith("lead.router."))
                .map(name -> name.substring("lead.router.".length()))
                .toList();
    }

    @Test
    void everyPropertyHasMetadataWithADescription() {
        // The report of an unknown key lists all that are read.
        String known = App.failure("lead.router.unheard-of: 1").replaceFirst("(?s).*The keys here are (.*)\\.", "$1");

        assertThat(propertyNames().stream()
                        .map(name -> name.replaceFirst("\\..*", ""))
                        .distinct())
                .containsExactlyInAnyOrder(known.split(", "));
        assertThat(metadata.get("properties"))
                .filteredOn(property -> !property.has("deprecation"))
                .allSatisfy(property -> assertThat(property.path("description").asString(""))
                        .as(property.get("name").asString())
                        .endsWith("."));
    }

    @Test
    void theSchemaHasEveryProperty() {
        assertThat(leaves(definitions.get("router"), "")).containsExactlyInAnyOrderElementsOf(propertyNames());
    }

    private static Stream<String> leaves(JsonNode object, String prefix) {
        return object.get("properties")
                .propertyStream()
                .flatMap(property -> property.getValue().has("properties")
                        ? leaves(property.getValue(), prefix + property.getKey() + ".")
                        : Stream.of(prefix + property.getKey()));
    }

    @ParameterizedTest
    @EnumSource
    void theSchemaHasTheKeysOfEachKind(EntryKind kind) {
        assertThat(definitions
                        .get(kind.name().toLowerCase(Locale.ROOT))
                        .get("properties")
                        .propertyNames())
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(EntryKey.values())
                        .filter(key -> key.isFor(kind))
                        .map(EntryKey::toString)
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void theSchemaDescribesEachKeyAndKnowsItsForm(EntryKey key) {
        String owner = key.isFor(EntryKind.ROUTE)
                ? (key == EntryKey.PATH || key == EntryKey.PATHS ? "name: a" : "path: /a")
                : key.isFor(EntryKind.RESOURCES) && key != EntryKey.RESOURCE
                        ? "resources: a"
                        : key == EntryKey.INCLUDE || key == EntryKey.RESOURCE ? "prefix: /a" : "strategy: a";
        String entry = "- { " + owner + ", " + key + ": %s }";
        EntryKey.Form form = key.form();

        assertThat(definitions.get("key-" + key).get("description").asString()).endsWith(".");
        assertThat(errors(entry.formatted("[ '${a}' ]")).isEmpty())
                .isEqualTo(form == EntryKey.Form.LIST || form == EntryKey.Form.ENTRIES);
        assertThat(errors(entry.formatted("{ a: b }")).isEmpty())
                .isEqualTo(form == EntryKey.Form.MAP || form == EntryKey.Form.TREE);
        assertThat(errors(entry.formatted("'${a}'")).isEmpty())
                .isEqualTo(form != EntryKey.Form.MAP && form != EntryKey.Form.TREE);
    }

    @Test
    void goodFilesPass() throws IOException {
        for (String name : ManualTest.YAML) {
            assertThat(errors(ManualTest.read(name))).as(name).isEmpty();
        }
        assertThat(errors("- { path: /a, methods: " + HttpMethods.KNOWN + " }\n- { path: /b, methods: get|Post }\n-"))
                .isEmpty();
        assertThat(errors("server.port: 80\nlead.router: { checks.templates: warn, style: CAMEL }"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "routes: [ { path: /a, nmae: a } ]",
                "routes: [ { routes: [ { routes: [ { path: /a, prefix: /b } ] } ] } ]",
                "routes: [ { to: Posts::view } ]",
                "routes: [ { path: /a, paths: { en: /b } } ]",
                "routes: { home: GET / Pages::home }",
                "- { path: /a, methods: [GTE] }",
                "- { path: /a, where: { id: [a-z] } }",
                "- { path: /a, redirect: b, status: 200 }",
                "- { resources: posts, only: [list] }",
                "lead: { router: { base-pth: /a } }",
                "lead: { router: { scopes: { admin: { path: /a } } } }",
                "lead.router: { checks: { templates: loud } }",
            })
    void badFilesFail(String yaml) {
        assertThat(errors(yaml)).isNotEmpty();
    }
}
