package io.leadrouter.internal.declare;

import io.leadrouter.GroupSpec;
import io.leadrouter.ResourcesSpec;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteSpec;
import io.leadrouter.Routes;
import io.leadrouter.ScopeSpec;
import io.leadrouter.internal.problem.Place;
import java.util.Map;
import java.util.Objects;

/** Writes what Java declares into the model. */
public final class JavaRoutes implements Routes {

    private final Declarations declarations;
    private final Entry parent;

    public JavaRoutes(Declarations declarations, Entry parent) {
        this.declarations = declarations;
        this.parent = parent;
    }

    @Override
    public RouteSpec bind(String template) {
        return new JavaRoute(append(Kind.ROUTE, Key.PATH, template));
    }

    @Override
    public RouteSpec paths(Map<String, String> templatesByLocale) {
        Entry entry = append(Kind.ROUTE);
        templatesByLocale.forEach((locale, template) -> entry.put(Key.PATHS, locale, template, entry.place()));
        return new JavaRoute(entry);
    }

    @Override
    public GroupSpec group() {
        return new Group(append(Kind.GROUP));
    }

    @Override
    public GroupSpec scope(String name) {
        return new Group(append(Kind.GROUP, Key.SCOPE, name));
    }

    @Override
    public ScopeSpec defineScope(String name) {
        Entry settings = new Entry(Kind.SCOPE, caller());
        declarations.defineScope(name, settings);
        return new Scope(settings);
    }

    @Override
    public ResourcesSpec resources(String name) {
        return new Resources(append(Kind.RESOURCES, Key.RESOURCES_NAME, name));
    }

    @Override
    public void include(String location) {
        append(Kind.INCLUDE, Key.INCLUDE, location);
    }

    @Override
    public void strategy(String name, Map<String, ?> options) {
        Entry entry = append(Kind.STRATEGY, Key.STRATEGY, name);
        options.forEach((option, value) -> entry.put(Key.OPTIONS, option, value, entry.place()));
    }

    private Entry append(Kind kind, Key key, String value) {
        Entry entry = append(kind);
        return entry.set(key, Objects.requireNonNull(value, key::toString), entry.place());
    }

    private Entry append(Kind kind) {
        Entry entry = new Entry(kind, caller());
        parent.children().add(entry);
        return entry;
    }

    private static Place caller() {
        return Place.ofCaller(JavaRoutes.class, Routes.class);
    }

    private static final class Scope extends JavaSettings<ScopeSpec> implements ScopeSpec {
        Scope(Entry entry) {
            super(entry, ScopeSpec.class);
        }
    }

    private final class Group extends JavaSettings<GroupSpec> implements GroupSpec {
        Group(Entry entry) {
            super(entry, GroupSpec.class);
        }

        @Override
        public GroupSpec routes(RouteConfigurer routes) {
            routes.configure(new JavaRoutes(declarations, entry));
            return this;
        }
    }

    private final class Resources extends JavaSettings<ResourcesSpec> implements ResourcesSpec {
        Resources(Entry entry) {
            super(entry, ResourcesSpec.class);
        }

        @Override
        public ResourcesSpec only(String... actions) {
            return replace(Key.ONLY, actions);
        }

        @Override
        public ResourcesSpec except(String... actions) {
            return add(Key.EXCEPT, actions);
        }

        @Override
        public ResourcesSpec key(String variable) {
            return set(Key.KEY, variable);
        }

        @Override
        public ResourcesSpec routes(RouteConfigurer routes) {
            routes.configure(new JavaRoutes(declarations, entry));
            return this;
        }
    }
}
