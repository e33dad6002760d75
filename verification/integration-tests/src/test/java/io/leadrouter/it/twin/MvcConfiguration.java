package io.leadrouter.it.twin;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** The generated interceptors and CORS mappings. */
@Configuration(proxyBeanMethods = false)
class MvcConfiguration implements WebMvcConfigurer {

    /** The request header that gets past an interceptor that refuses. */
    static final String PASS = "X-Pass";

    private record Guard(Surroundings.Interceptor plan, Journal journal) implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            journal.of(request).interceptors().add(plan.include() + " on " + request.getDispatcherType());
            boolean refused = plan.refuses() && request.getHeader(PASS) == null;
            if (refused) {
                response.setStatus(HttpStatus.LOCKED.value());
            }
            return !refused;
        }
    }

    private final Surroundings surroundings;
    private final Journal journal;

    MvcConfiguration(Setup setup, Journal journal) {
        this.surroundings = setup.surroundings();
        this.journal = journal;
    }

    static List<MappedInterceptor> interceptorBeans(Surroundings surroundings, Journal journal) {
        return surroundings.interceptors().stream()
                .filter(Surroundings.Interceptor::asBean)
                .map(plan -> new MappedInterceptor(
                        new String[] {plan.include()}, plan.exclude().toArray(String[]::new), new Guard(plan, journal)))
                .toList();
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        surroundings.interceptors().stream()
                .filter(plan -> !plan.asBean())
                .forEach(plan -> registry.addInterceptor(new Guard(plan, journal))
                        .addPathPatterns(plan.include())
                        .excludePathPatterns(plan.exclude()));
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        surroundings
                .corsPatterns()
                .forEach(pattern -> registry.addMapping(pattern)
                        .allowedOrigins(Requests.PARTNER)
                        .allowedMethods("GET", "POST", "PUT"));
    }
}
