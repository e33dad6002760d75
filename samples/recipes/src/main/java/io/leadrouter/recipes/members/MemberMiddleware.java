package io.leadrouter.recipes.members;

import io.leadrouter.LinkGenerator;
import io.leadrouter.RouteMatch;
import io.leadrouter.RouteMiddleware;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.ModelAndView;

@Configuration(proxyBeanMethods = false)
class MemberMiddleware {

    private static final Logger LOG = LoggerFactory.getLogger("audit");

    @Bean
    RouteMiddleware audit() {
        return call -> {
            String who = SessionsController.member(call.request()).orElse("a visitor");
            RouteMatch what = call.match();
            try {
                return call.proceed();
            } finally {
                LOG.info("{} called {} with {}", who, what.route().name(), what.params());
            }
        };
    }

    @Bean
    RouteMiddleware membersOnly(LinkGenerator links) {
        return call -> {
            Optional<String> member = SessionsController.member(call.request());
            return member.isPresent()
                    ? call.withParam("member", member.get()).proceed()
                    : new ModelAndView(links.to("login").redirect());
        };
    }
}
