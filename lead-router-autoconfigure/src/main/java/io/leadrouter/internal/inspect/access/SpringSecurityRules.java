package io.leadrouter.internal.inspect.access;

import io.leadrouter.internal.core.reflect.PrivateMember;
import io.leadrouter.internal.core.table.ActionMethod;
import io.leadrouter.security.LinkAccess;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationCredentialsNotFoundException;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.access.intercept.RequestAuthorizationContext;
import org.springframework.security.web.access.intercept.RequestMatcherDelegatingAuthorizationManager;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.util.matcher.AnyRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcherEntry;

/** Asks the application's filter chains and method security. */
final class SpringSecurityRules implements SecurityRules {

    private static final String FILTER = "springSecurityFilterChain";
    private static final Log LOG = LogFactory.getLog(LinkAccess.class);
    private static final Authentication ANONYMOUS = new AnonymousAuthenticationToken(
            "key", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));

    /** Stands for all requests that no chain takes. */
    private static final Chain UNGUARDED = new Chain(AnyRequestMatcher.INSTANCE, List.of(), null, false);

    /** Stands for the filter that logs users in where an application has method security and no chains. */
    private static final Chain OWN_LOGIN = new Chain(AnyRequestMatcher.INSTANCE, List.of(), null, true);

    /**
     * A filter chain, as far as it decides who may pass.
     *
     * @param managers those of its authorization filters; a filter of the older kind stands for itself
     * @param anonymous the visitor without a login; null if the chain has none, so that each rule which asks for the user refuses it
     * @param knowsUsers false where {@code web.ignoring} leaves even a user who has logged in unknown
     */
    private record Chain(
            RequestMatcher matcher,
            List<Object> managers,
            @Nullable Authentication anonymous,
            boolean knowsUsers) {

        static Chain of(SecurityFilterChain chain) {
            List<Object> managers = new ArrayList<>();
            Authentication anonymous = null;
            for (Filter filter : chain.getFilters()) {
                if (filter instanceof AuthorizationFilter authorization) {
                    managers.add(ManagerReader.unwrap(authorization.getAuthorizationManager()));
                } else if (Internals.is(filter, "FilterSecurityInterceptor")) {
                    managers.add(filter);
                } else if (filter instanceof AnonymousAuthenticationFilter visitors) {
                    anonymous =
                            new AnonymousAuthenticationToken("key", visitors.getPrincipal(), visitors.getAuthorities());
                }
            }
            RequestMatcher matcher = chain instanceof DefaultSecurityFilterChain standard
                    ? standard.getRequestMatcher()
                    : new OwnChain(chain);
            return new Chain(matcher, managers, anonymous, !chain.getFilters().isEmpty());
        }
    }

    /** The application's own kind of chain, which matches by code. */
    record OwnChain(SecurityFilterChain chain) implements RequestMatcher {
        @Override
        public boolean matches(HttpServletRequest request) {
            return chain.matches(request);
        }

        @Override
        public String toString() {
            return chain.getClass().getSimpleName();
        }
    }

    private final ApplicationContext context;
    private final MethodGuards.Shared shared;

    /** Null if the security filter is of an unknown kind. */
    private final @Nullable List<Chain> chains;

    private final boolean probesCustomRules;
    private final RuleMatchers matchers = new RuleMatchers();
    private final Supplier<SecurityContextHolderStrategy> users;
    private final Map<List<Object>, MethodGuards> guards = new ConcurrentHashMap<>();
    private final Map<List<Object>, Access> known = new ConcurrentHashMap<>();
    private final Map<Access, Access> simplified = new ConcurrentHashMap<>();

    private SpringSecurityRules(
            ApplicationContext context,
            MethodGuards.Shared shared,
            @Nullable List<Chain> chains,
            boolean probesCustomRules) {
        this.probesCustomRules = probesCustomRules;
        SecurityContextHolderStrategy own =
                context.getBeanProvider(SecurityContextHolderStrategy.class).getIfUnique();
        this.context = context;
        this.shared = shared;
        this.users = own != null ? () -> own : SecurityContextHolder::getContextHolderStrategy;
        this.chains = chains;
    }

    static @Nullable SecurityRules of(ApplicationContext context, boolean probesCustomRules) {
        MethodGuards.Shared shared = MethodGuards.Shared.of(context);
        if (context.containsBean(FILTER)) {
            return new SpringSecurityRules(context, shared, chainsOf(context.getBean(FILTER)), probesCustomRules);
        }
        return shared.advisors().isEmpty()
                ? null
                : new SpringSecurityRules(context, shared, List.of(OWN_LOGIN), probesCustomRules);
    }

    private static @Nullable List<Chain> chainsOf(Object filter) {
        FilterChainProxy proxy = filter instanceof FilterChainProxy plain
                ? plain
                : PrivateMember.FILTER_CHAIN_PROXY.in(filter, FilterChainProxy.class);
        return proxy == null
                ? null
                : proxy.getFilterChains().stream().map(Chain::of).toList();
    }

    @SuppressWarnings("unchecked")
    private @Nullable List<RequestMatcherEntry<?>> rulesOf(Object manager) {
        if (manager instanceof RequestMatcherDelegatingAuthorizationManager) {
            return PrivateMember.MAPPINGS.in(manager, List.class);
        }
        return probesCustomRules ? LegacyRules.ofFilter(manager) : null;
    }

    @Override
    public List<RulePattern> patterns(AskedRequest any) {
        List<RequestMatcher> all = new ArrayList<>();
        for (Chain chain : Objects.requireNonNullElse(chains, List.<Chain>of())) {
            all.add(chain.matcher());
            chain.managers().stream()
                    .flatMap(manager -> Stream.ofNullable(rulesOf(manager)))
                    .flatMap(List::stream)
                    .forEach(rule -> all.add(rule.getRequestMatcher()));
        }
        List<RulePattern> patterns = new ArrayList<>();
        for (RequestMatcher matcher : all) {
            matchers.ask(matcher, any, false);
            RuleMatchers.collect(matcher, patterns);
        }
        return patterns;
    }

    @Override
    public Access accessOf(AskedRequest request, @Nullable ActionMethod action, boolean standsForOthers) {
        if (chains == null) {
            return Access.custom("", FILTER);
        }
        Access access = firstMatch(
                chains,
                Chain::matcher,
                request,
                standsForOthers,
                chain -> accessIn(chain, request, action, standsForOthers),
                () -> accessIn(UNGUARDED, request, action, false));
        return simplified.computeIfAbsent(access, Access::simplified);
    }

    /** Where only a real request shows whether a matcher fits, both ways count. */
    private <T> Access firstMatch(
            List<T> rules,
            Function<T, RequestMatcher> matcherOf,
            AskedRequest request,
            boolean standsForOthers,
            Function<T, Access> accessOf,
            Supplier<Access> otherwise) {
        List<Access> possible = new ArrayList<>(1);
        List<Access> deciding = new ArrayList<>(0);
        for (T rule : rules) {
            Access fits = matchers.ask(matcherOf.apply(rule), request, standsForOthers);
            if (!fits.equals(Access.NOBODY)) {
                possible.add(accessOf.apply(rule));
                if (fits.equals(Access.ANYONE)) {
                    return Access.oneOf(possible, deciding);
                }
                deciding.add(fits);
            }
        }
        possible.add(otherwise.get());
        return Access.oneOf(possible, deciding);
    }

    private Access accessIn(Chain chain, AskedRequest request, @Nullable ActionMethod action, boolean standsForOthers) {
        RequestAuthorizationContext subject = new RequestAuthorizationContext(request);
        List<Access> all = new ArrayList<>();
        for (Object manager : chain.managers()) {
            List<RequestMatcherEntry<?>> rules = rulesOf(manager);
            all.add(
                    rules == null
                            ? read(chain, manager, subject)
                            : firstMatch(
                                    rules,
                                    RequestMatcherEntry::getRequestMatcher,
                                    request,
                                    standsForOthers,
                                    rule -> read(chain, rule.getEntry(), subject),
                                    () -> Access.NOBODY));
        }
        if (action != null) {
            all.add(probed(
                    read(chain, action),
                    chain,
                    request,
                    user -> guardsOf(action).evaluate(user)));
        }
        return Access.allOf(all);
    }

    private Access read(Chain chain, ActionMethod action) {
        return read(
                chain,
                keyOf(action),
                reader -> guardsOf(action).access(reader),
                user -> guardsOf(action).evaluate(user));
    }

    private Access read(Chain chain, Object manager, RequestAuthorizationContext subject) {
        Function<Supplier<Authentication>, Access> asking = user ->
                answer(ManagerReader.isGranted(ManagerReader.ask(ManagerReader.unwrap(manager), user, subject)));
        return probed(
                read(chain, manager, reader -> reader.read(manager, subject), asking),
                chain,
                (AskedRequest) subject.getRequest(),
                asking);
    }

    /** Adds what a custom rule answers a visitor who is not logged in, unless that takes a real request. */
    private Access probed(
            Access access, Chain chain, AskedRequest request, Function<Supplier<Authentication>, Access> asking) {
        Authentication visitor = chain.anonymous();
        if (!probesCustomRules || visitor == null || !access.isCustom()) {
            return access;
        }
        request.takeUnknownRead();
        Access answer;
        try {
            answer = asking.apply(() -> visitor);
        } catch (RuntimeException | LinkageError needsMore) {
            return access;
        }
        if (request.takeUnknownRead() != null || answer.isCustom()) {
            return access;
        }
        return answer.equals(Access.ANYONE) ? access.or(Access.ANONYMOUS) : access.and(Access.AUTHENTICATED);
    }

    /** @param asking runs the rule for a user, which is done only where it is not custom */
    private Access read(
            Chain chain,
            Object rule,
            Function<ManagerReader, Access> reading,
            Function<Supplier<Authentication>, Access> asking) {
        List<Object> key = List.of(chain, rule);
        Access access = known.get(key);
        if (access == null) {
            access = inChain(chain, rule, reading, asking);
            known.put(key, access);
        }
        return access;
    }

    private Access inChain(
            Chain chain,
            Object rule,
            Function<ManagerReader, Access> reading,
            Function<Supplier<Authentication>, Access> asking) {
        Access access;
        Access withoutUser;
        try {
            access = reading.apply(
                    new ManagerReader(Objects.requireNonNullElse(chain.anonymous(), ANONYMOUS), probesCustomRules));
            withoutUser = chain.anonymous() == null ? withoutUser(access, asking) : Access.NOBODY;
        } catch (RuntimeException | LinkageError unreadable) {
            LOG.debug("Cannot look into the security rule " + rule, unreadable);
            return Access.custom("", "");
        }
        if (chain.anonymous() != null) {
            return access;
        }
        // A rule that asks for a user who is not there refuses the request.
        return chain.knowsUsers() ? access.and(Access.AUTHENTICATED.or(withoutUser)) : withoutUser;
    }

    /** Returns whether a rule lets a request pass that has no user at all, not even an anonymous one. */
    private static Access withoutUser(Access access, Function<Supplier<Authentication>, Access> asking) {
        if (!access.mayAdmitAnonymous()) {
            return Access.NOBODY;
        }
        if (access.isCustom()) {
            String text = AccessText.exact(access);
            return Access.custom(access.dependsOn("arguments") ? "arguments" : "", text);
        }
        try {
            return asking.apply(SpringSecurityRules::noUser);
        } catch (RuntimeException needsAUser) {
            return Access.NOBODY;
        }
    }

    private static List<Object> keyOf(ActionMethod action) {
        return List.of(action.beanName(), action.method());
    }

    private MethodGuards guardsOf(ActionMethod action) {
        // Not computeIfAbsent, since fetching a controller may run code that writes links.
        MethodGuards found = guards.get(keyOf(action));
        if (found == null) {
            found = new MethodGuards(context, shared, action);
            guards.put(keyOf(action), found);
        }
        return found;
    }

    @Override
    public List<String> annotationsWithoutEffect(ActionMethod action) {
        return guardsOf(action).withoutEffect;
    }

    @Override
    public LinkAccess.Verdict decide(AskedRequest request, @Nullable ActionMethod action) {
        if (chains == null) {
            return LinkAccess.Verdict.UNKNOWN;
        }
        try {
            return decide(chains, request, action);
        } catch (RuntimeException failure) {
            // SpEL wraps what a rule throws.
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            if (cause instanceof AccessDeniedException || cause instanceof AuthenticationException) {
                return LinkAccess.Verdict.REFUSED;
            }
            LOG.debug("Cannot tell whether " + request.getRequestURI() + " is allowed", failure);
            return LinkAccess.Verdict.UNKNOWN;
        }
    }

    private LinkAccess.Verdict decide(List<Chain> all, AskedRequest request, @Nullable ActionMethod action) {
        Chain chain = UNGUARDED;
        for (Chain candidate : all) {
            Access fits = request.hasClient()
                    ? answer(candidate.matcher().matches(request))
                    : matchers.ask(candidate.matcher(), request, false);
            if (fits.isCustom()) {
                return LinkAccess.Verdict.UNKNOWN;
            }
            if (fits.equals(Access.ANYONE)) {
                chain = candidate;
                break;
            }
        }
        if (!request.hasClient() && accessIn(chain, request, null, false).isCustom()) {
            return LinkAccess.Verdict.UNKNOWN;
        }
        Authentication known = userIn(chain);
        if (known == null && action != null && !read(chain, action).mayAdmitAnonymous()) {
            return LinkAccess.Verdict.REFUSED;
        }
        Supplier<Authentication> user = known == null ? SpringSecurityRules::noUser : () -> known;
        Access access = Access.ANYONE;
        for (Object manager : chain.managers()) {
            access = access.and(
                    manager instanceof AuthorizationManager<?>
                            ? answer(ManagerReader.isGranted(ManagerReader.ask(manager, user, request)))
                            : Access.custom("", ""));
        }
        if (action != null && !access.equals(Access.NOBODY)) {
            access = access.and(guardsOf(action).evaluate(user));
        }
        if (access.isCustom()) {
            return LinkAccess.Verdict.UNKNOWN;
        }
        return access.equals(Access.ANYONE) ? LinkAccess.Verdict.ALLOWED : LinkAccess.Verdict.REFUSED;
    }

    private static Access answer(boolean yes) {
        return yes ? Access.ANYONE : Access.NOBODY;
    }

    /** The current page may have another chain than the link, and so another anonymous visitor. */
    private @Nullable Authentication userIn(Chain chain) {
        Authentication current = chain.knowsUsers() ? users.get().getContext().getAuthentication() : null;
        return current == null || current instanceof AnonymousAuthenticationToken ? chain.anonymous() : current;
    }

    /** Does what Spring Security does when a rule asks for a user who is not there. */
    private static Authentication noUser() {
        throw new AuthenticationCredentialsNotFoundException("The request would have no user.");
    }
}
