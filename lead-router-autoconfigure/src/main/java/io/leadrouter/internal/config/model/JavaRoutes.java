package io.leadrouter.internal.config.model;

import io.leadrouter.GroupSpec;
import io.leadrouter.ResourcesSpec;
import io.leadrouter.RouteConfigurer;
import io.leadrouter.RouteSpec;
import io.leadrouter.Routes;
import io.leadrouter.ScopeSpec;
import io.leadrouter.internal.core.problem.SourceLocation;
import io.leadrouter.internal.core.table.EntryKey;
import io.leadrouter.internal.core.table.EntryKind;
import java.util.Map;
import java.util.Objects;

/** Writes what Java declares into the model. */
public final class JavaRoutes implements Routes {

    private final Declarations declarations;
    private final RouteEntry parent;

    /** Adds what a configurer declares. */
    public static void declare(RouteConfigurer configurer, Declarations declarations) {
        configurer.configure(new JavaRoutes(declarations, declarations.root()));
    }

    public JavaRoutes(Declarations declarations, RouteEntry parent) {
        this.declarations = declarations;
        this.parent = parent;
    }

    @Override
    public RouteSpec bind(String template) {
        return new JavaRouteSpec(append(EntryKind.ROUTE, EntryKey.PATH, template));
    }

    @Override
    public RouteSpec paths(Map<String, String> templatesByLocale) {
        RouteEntry entry = append(EntryKind.ROUTE);
        templatesByLocale.forEach((locale, template) -> entry.put(EntryKey.PATHS, locale, template, entry.place()));
        return new JavaRouteSpec(entry);
    }

    @Override
    public GroupSpec group() {
        return new Group(append(EntryKind.GROUP));
    }

    @Override
    public GroupSpec scope(String name) {
        return new Group(append(EntryKind.GROUP, EntryKey.SCOPE, name));
    }

    @Override
    public ScopeSpec defineScope(String name) {
        RouteEntry settings = new RouteEntry(EntryKind.SCOPE, caller());
        declarations.defineScope(name, settings);
        return new Scope(settings);
    }

    @Override
    public ResourcesSpec resources(String name) {
        return new Resources(append(EntryKind.RESOURCES, EntryKey.RESOURCES_NAME, name));
    }

    @Override
    public ResourcesSpec resource(String name) {
        return new Resources(append(EntryKind.RESOURCES, EntryKey.RESOURCE, name));
    }

    @Override
    public void include(String location) {
        append(EntryKind.INCLUDE, EntryKey.INCLUDE, location);
    }

    @Override
    public void strategy(String name, Map<String, ?> options) {
        RouteEntry entry = append(EntryKind.STRATEGY, EntryKey.STRATEGY, name);
        options.forEach((option, value) -> entry.put(EntryKey.OPTIONS, option, value, entry.place()));
    }

    private RouteEntry append(EntryKind kind, EntryKey key, String value) {
        RouteEntry entry = append(kind);
        return entry.set(key, Objects.requireNonNull(value, key::toString), entry.place());
    }

    private RouteEntry append(EntryKind kind) {
        RouteEntry entry = new RouteEntry(kind, caller());
        parent.children().add(entry);
        return entry;
    }

    private static SourceLocation caller() {
        return SourceLocation.ofCaller(JavaRoutes.class, Routes.class);
    }

    private static final class Scope extends JavaRouteSettings<ScopeSpec> implements ScopeSpec {
        Scope(RouteEntry entry) {
            super(entry, ScopeSpec.class);
        }
    }

    private final class Group extends JavaRouteSettings<GroupSpec> implements GroupSpec {
        Group(RouteEntry entry) {
            super(entry, GroupSpec.class);
        }

        @Override
        public GroupSpec routes(RouteConfigurer routes) {
            routes.configure(new JavaRoutes(declarations, entry));
            return this;
        }
    }

    private final class Resources extends JavaRouteSettings<ResourcesSpec> implements ResourcesSpec {
        Resources(RouteEntry entry) {
            super(entry, ResourcesSpec.class);
        }

        @Override
        public ResourcesSpec only(String... actions) {
            return replace(EntryKey.ONLY, actions);
        }

        @Override
        public ResourcesSpec except(String... actions) {
            return add(EntryKey.EXCEPT, actions);
        }

        @Override
        public ResourcesSpec key(String variable) {
            return set(EntryKey.KEY, variable);
        }

        @Override
        public ResourcesSpec path(String template) {
            return set(EntryKey.PATH, template);
        }

        @Override
        public ResourcesSpec name(String name) {
            return set(EntryKey.NAME, name);
        }

        @Override
        public ResourcesSpec pathName(String action, String segment) {
            return put(EntryKey.PATH_NAMES, action, segment);
        }

        @Override
        public ResourcesSpec collection(RouteConfigurer routes) {
            RouteEntry group = new RouteEntry(EntryKind.GROUP, entry.place());
            entry.collection().add(group);
            routes.configure(new JavaRoutes(declarations, group));
            return this;
        }

        @Override
        public ResourcesSpec routes(RouteConfigurer routes) {
            routes.configure(new JavaRoutes(declarations, entry));
            return this;
        }
    }
}
