package io.leadrouter.it.shop;

import io.leadrouter.RouteCall;
import io.leadrouter.RouteMiddleware;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.ModelAndView;

@Component
class StaffOnly implements RouteMiddleware {

    @Override
    public ModelAndView handle(RouteCall call) throws Exception {
        if (call.request().getHeader("X-Staff") == null) {
            throw new ResponseStatusException(HttpStatus.FORBIDDEN);
        }
        return call.proceed();
    }
}
