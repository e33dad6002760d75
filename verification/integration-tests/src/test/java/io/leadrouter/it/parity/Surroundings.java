package io.leadrouter.it.parity;

import io.leadrouter.RouteMatch;
import io.leadrouter.it.support.OpenFirewall;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** What a grown application has around its controllers. */
@Configuration(proxyBeanMethods = false)
@EnableMethodSecurity
@Import({ThingsController.class, Surroundings.Advice.class})
class Surroundings implements WebMvcConfigurer {

    /** Writes a header each time it runs, so that a second run or a changed order shows. */
    record Stamp(String name) implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            String target =
                    handler instanceof HandlerMethod method ? method.getMethod().getName() : "other";
            response.addHeader("X-Stamps", name + ":" + target);
            if (request.getAttribute(RouteMatch.ATTRIBUTE) != null) {
                response.setHeader("X-Routed", "yes");
            }
            return true;
        }
    }

    @ControllerAdvice(assignableTypes = ThingsController.class)
    static class Advice {

        @ModelAttribute("site")
        String site() {
            return "advised";
        }

        @ExceptionHandler(ThingsController.Missing.class)
        ProblemDetail missing() {
            return ProblemDetail.forStatusAndDetail(HttpStatus.GONE, "It is gone");
        }
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(new Stamp("all"));
        registry.addInterceptor(new Stamp("things")).addPathPatterns("/things/**");
    }

    @Bean
    static MappedInterceptor mappedStamp() {
        return new MappedInterceptor(new String[] {"/things/**"}, new Stamp("bean"));
    }

    @Override
    public void addCorsMappings(CorsRegistry registry) {
        registry.addMapping("/api/**").allowedOrigins("https://global.test");
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        // Without its headers, which race with streamed bodies.
        return http.authorizeHttpRequests(requests -> requests.anyRequest().permitAll())
                .httpBasic(Customizer.withDefaults())
                .csrf(csrf -> csrf.disable())
                .headers(headers -> headers.disable())
                .build();
    }

    @Bean
    HttpFirewall firewall() {
        return new OpenFirewall();
    }
}
