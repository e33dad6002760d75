package io.leadrouter.it.twin;

import java.util.List;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** One mapping of an action, which is a route on one side and an annotation on the other. */
record Endpoint(
        String name,
        String action,
        Template template,
        List<String> methods,
        List<String> consumes,
        List<String> produces,
        Kind kind) {

    enum Kind {
        ROUTE,
        SIGNED,
        VIEW,
        /** Annotated on both sides, as in an application that is half moved over. */
        ANNOTATED
    }

    boolean inTable() {
        return kind != Kind.ANNOTATED;
    }

    boolean differsOnlyByProduces(Endpoint other) {
        return template.equals(other.template) && methods.equals(other.methods) && consumes.equals(other.consumes);
    }

    /** The entry of {@code lead.router.routes}. */
    String yaml() {
        return "{ name: " + name + ", path: '" + template.text() + "'"
                + (kind == Kind.VIEW ? ", view: page" : ", to: 'Actions::" + action + "'")
                + list("methods", methods)
                + list("consumes", consumes)
                + list("produces", produces)
                + (kind == Kind.SIGNED ? ", signed: true }" : " }");
    }

    private static String list(String key, List<String> values) {
        return values.isEmpty() ? "" : ", " + key + ": ['" + String.join("', '", values) + "']";
    }

    RequestMappingInfo mapping(RequestMappingInfo.BuilderConfiguration options) {
        return RequestMappingInfo.paths(template.patterns().toArray(String[]::new))
                .mappingName(name)
                .methods(methods.stream().map(RequestMethod::valueOf).toArray(RequestMethod[]::new))
                .consumes(consumes.toArray(String[]::new))
                .produces(produces.toArray(String[]::new))
                .options(options)
                .build();
    }

    @Override
    public String toString() {
        return kind + " " + yaml() + " as " + template.patterns();
    }
}
