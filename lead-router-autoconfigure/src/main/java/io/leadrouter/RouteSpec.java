package io.leadrouter;

import org.springframework.web.servlet.function.HandlerFunction;

/** One route being declared, from {@link Routes#bind} and its relatives. Not meant to be implemented by applications. */
public interface RouteSpec extends RouteSettings<RouteSpec> {

    /** Names the route. Without a name, {@code ListItems::showAll} is named {@code listItems.showAll}. */
    RouteSpec name(String name);

    /** Sends requests to an action: {@code Posts::view}, or <code>Pages::{action}</code> for a convention route. */
    RouteSpec to(String action);

    /** Sends requests to a function, which reads the parameters with {@code request.pathVariable(name)}. */
    RouteSpec to(HandlerFunction<?> function);

    /** Renders a view, with the parameters as its model. */
    RouteSpec view(String viewName);

    /** Redirects to a route, carrying the parameters and the query, or to a path or a URL. */
    RouteSpec redirect(String routeNameOrUrl);

    /** Sets the status of a redirect: 301, 302, 303, 307 or 308. By default it is 301 for GET and HEAD, and else 308. */
    RouteSpec status(int status);

    /** Lets a redirect to a path or a URL keep the query of the request, as one to a route always does. */
    RouteSpec keepQuery();

    /** Passes the parameters through the {@link RouteResolver} bean of this name, in both directions. */
    RouteSpec resolver(String beanName);

    /** Passes the parameters through a resolver that is not a bean. */
    RouteSpec resolver(RouteResolver resolver);

    /** Keeps the answers of the resolver in the Spring cache of this name. */
    RouteSpec cache(String cacheName);

    /** Signs links to this route, and answers a changed, expired or unsigned request with 403. Without methods, the route takes GET and HEAD. */
    RouteSpec signed();

    /** Encrypts these parameters in links, and decrypts them for the action. */
    RouteSpec sealed(String... parameters);
}
