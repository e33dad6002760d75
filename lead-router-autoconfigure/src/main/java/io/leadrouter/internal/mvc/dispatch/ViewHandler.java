package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.mvc.request.PathVariables;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Answers at a route with {@code view}, as Spring's view controllers do. */
record ViewHandler(String name) implements HandlerFunction<ServerResponse> {

    @Override
    public ServerResponse handle(ServerRequest serverRequest) {
        HttpServletRequest request = serverRequest.servletRequest();
        Map<String, Object> model = new LinkedHashMap<>(
                Objects.requireNonNull(PathVariables.matchOf(request)).params());
        Map<String, ?> flash = RequestContextUtils.getInputFlashMap(request);
        if (flash != null) {
            flash.forEach(model::putIfAbsent);
        }
        // A ServerResponse always sets a status, and an error page must keep the one it has.
        return ServerResponse.status((Integer) request.getAttribute(ActionInvoker.STATUS_SO_FAR))
                .render(name, model);
    }
}
