package io.leadrouter.it.customized;

import io.leadrouter.it.boot.Registrations;
import io.leadrouter.it.support.Server;
import java.util.Random;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** One way in which an application may have set up Spring MVC. */
record Customizations(Locales locales, Cors cors, Interceptor interceptor, Paths paths, Mapping mapping, Guard guard) {

    static final String FRIEND = "https://friend.test";

    enum Locales {
        DEFAULT,
        SUPPORTED,
        SUPPORTED_LATER,
        SESSION,
        FIXED
    }

    enum Cors {
        NONE,
        CONFIGURED,
        SET_LATER
    }

    enum Interceptor {
        NONE,
        CONFIGURED,
        BEAN,
        ADDED_LATER
    }

    enum Paths {
        DEFAULT,
        PREFIX,
        ANY_CASE,
        ANT
    }

    enum Mapping {
        DEFAULT,
        NOT_INDEXED,
        SUBCLASS,
        FIRST,
        OWN_HANDLER_METHOD,
        OWN_CORS_CHAIN
    }

    enum Guard {
        ASKS_FOR_HANDLER,
        LISTS_WHEN_CREATED,
        LISTS_WHEN_REFRESHED
    }

    /** Any six seeds in a row have each mapping, and the rest is drawn. */
    static Customizations of(int seed) {
        Random random = new Random(seed * 7919L);
        return new Customizations(
                pick(random, Locales.values()),
                pick(random, Cors.values()),
                pick(random, Interceptor.values()),
                pick(random, Paths.DEFAULT, Paths.DEFAULT, Paths.PREFIX, Paths.ANY_CASE, Paths.ANT),
                Mapping.values()[seed % Mapping.values().length],
                pick(random, Guard.values()));
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    static Customizations plain(Mapping mapping, Guard guard) {
        return new Customizations(Locales.DEFAULT, Cors.NONE, Interceptor.NONE, Paths.DEFAULT, mapping, guard);
    }

    /** The same paths, with the mapping that lets them all move. */
    Customizations withDefaultMapping() {
        return new Customizations(locales, cors, interceptor, paths, Mapping.DEFAULT, guard);
    }

    String prefix() {
        return paths == Paths.PREFIX ? "/api" : "";
    }

    Server.Plan plan(String yaml) {
        Server.Plan plan = Server.of(yaml)
                .singleton("customizations", this)
                .beans(VaultController.class, CustomizedMvc.class, MappingGuard.class)
                .properties(
                        "logging.level.io.leadrouter=warn",
                        "lead.router.trailing-slash=strict",
                        "lead.router.index-annotated=" + (mapping != Mapping.NOT_INDEXED));

        if (paths == Paths.PREFIX) {
            plan.beans(CustomizedMvc.Prefix.class);
        }
        if (locales != Locales.DEFAULT) {
            plan.beans(CustomizedMvc.OwnLocales.class);
        }
        RequestMappingHandlerMapping own = OwnMappings.create(mapping);
        return own == null ? plan : plan.singleton("registrations", Registrations.of(own));
    }
}
