package io.leadrouter.internal.tools.devtools;

import io.leadrouter.LinkException;
import io.leadrouter.LinkGenerator;
import io.leadrouter.internal.router.DefaultRouter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.unit.DataSize;
import org.springframework.web.filter.OncePerRequestFilter;

/** Answers with the {@link LinkErrorPage}. It is a filter, since no exception handler of Spring MVC sees what a view throws. */
public final class LinkErrorFilter extends OncePerRequestFilter {

    /** Once a server has sent the start of a page, no other can take its place. */
    private static final DataSize BUFFER = DataSize.ofKilobytes(512);

    private final DefaultRouter router;
    private final boolean forAnyClient;

    /** Without {@code forAnyClient}, only the developer's own machine gets the page. */
    public LinkErrorFilter(DefaultRouter router, boolean forAnyClient) {
        this.router = router;
        this.forAnyClient = forAnyClient;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !DebugClients.include(request, forAnyClient);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            response.setBufferSize((int) BUFFER.toBytes());
        } catch (IllegalStateException begunByAnotherFilter) {
            // The page still shows for a failure within the server's own buffer.
        }
        try {
            chain.doFilter(request, response);
        } catch (ServletException | RuntimeException failure) {
            List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                    .limit(50)
                    .toList();
            if (response.isCommitted() || causes.stream().noneMatch(LinkException.class::isInstance)) {
                throw failure;
            }
            LogFactory.getLog(LinkGenerator.class)
                    .error("A link cannot be written for " + request.getRequestURI(), failure);
            response.reset();
            LinkErrorPage.send(causes, router, response);
        }
    }
}
