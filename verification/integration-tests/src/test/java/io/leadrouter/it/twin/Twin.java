package io.leadrouter.it.twin;

import io.leadrouter.LinkGenerator;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Reply;
import io.leadrouter.it.support.Server;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** One of the two running applications, with the session of its current visitor. */
final class Twin implements AutoCloseable {

    private static final Pattern SESSION = Pattern.compile("JSESSIONID=[^;]+");

    private final Journal journal = new Journal();
    private final Server server;
    private final List<String> cookie = new ArrayList<>();
    private int sent;

    private Twin(Setup setup, Server.Plan plan, List<Endpoint> annotated) {
        plan.templates("twin")
                .singleton("setup", setup)
                .singleton("journal", journal)
                .singleton("annotations", new Annotations(annotated))
                .beans(
                        ActionsController.class,
                        MvcConfiguration.class,
                        SecondServletConfiguration.class,
                        ContainerConfiguration.class);
        List<MappedInterceptor> interceptors = MvcConfiguration.interceptorBeans(setup.surroundings(), journal);
        for (int i = 0; i < interceptors.size(); i++) {
            plan.singleton("interceptor" + i, interceptors.get(i));
        }
        if (setup.surroundings().container() == Surroundings.Container.JETTY) {
            plan.with(Library.JETTY);
        }
        if (!setup.chains().isEmpty()) {
            plan.with(Library.SECURITY).beans(SecurityConfiguration.class);
        }
        this.server = plan.start();
    }

    static Twin annotated(Setup setup, SignedLinks signedLinks) {
        Server.Plan plan = Server.of(setup.surroundings().yaml() + "lead.router.enabled: false")
                .singleton("signedLinks", signedLinks)
                .beans(AnnotatedSide.class);
        return new Twin(setup, plan, setup.table().endpoints());
    }

    static Twin routed(Setup setup) {
        return new Twin(
                setup,
                Server.of(setup.surroundings().yaml() + setup.routerYaml())
                        // Random rules have holes, and random routes overlap. The twins must agree there too.
                        .properties(
                                "lead.router.checks.access-exceptions=*", "lead.router.checks.captured-links=ignore")
                        .beans(ToolsWitness.class),
                setup.table().endpoints().stream()
                        .filter(endpoint -> !endpoint.inTable())
                        .toList());
    }

    /** The requests for which the tools have named another handler than the one that ran. */
    List<String> misnamed() {
        return server.bean(ToolsWitness.class).disagreements;
    }

    LinkGenerator links() {
        return server.links();
    }

    void forgetSession() {
        cookie.clear();
    }

    Answer send(Request request) {
        sent++;
        List<String> headers = new ArrayList<>(request.headers());
        headers.add(Journal.HEADER + ": " + sent);
        headers.addAll(cookie);
        headers.add(HiddenMethodFilter.BODY + ": "
                + HexFormat.of().formatHex(request.body().getBytes(StandardCharsets.UTF_8)));
        Reply reply = server.send(request.method(), request.target(), request.body(), headers.toArray(String[]::new));
        SESSION.matcher(reply.headers().getOrDefault("set-cookie", ""))
                .results()
                .forEach(session -> {
                    cookie.clear();
                    cookie.add("Cookie: " + session.group());
                });
        return Answer.of(reply, lastPage());
    }

    Journal.Page lastPage() {
        return journal.of(String.valueOf(sent));
    }

    @Override
    public void close() {
        server.close();
    }
}
