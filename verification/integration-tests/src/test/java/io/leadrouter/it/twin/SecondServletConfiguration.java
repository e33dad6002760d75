package io.leadrouter.it.twin;

import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.Servlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.AnnotationConfigWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;

/** A servlet beside Spring Boot's. No {@code @Configuration}, which would bring the nested controller into the parent. */
class SecondServletConfiguration {

    static final String NAME = "second";
    static final String PATH = "/second";

    @Bean
    ServletRegistrationBean<Servlet> secondServlet(Setup setup) {
        Surroundings.SecondServlet kind = setup.surroundings().secondServlet();
        AnnotationConfigWebApplicationContext child = new AnnotationConfigWebApplicationContext();
        if (kind == Surroundings.SecondServlet.OWN_MAPPINGS) {
            child.register(DelegatingWebMvcConfiguration.class, ChildController.class);
        }
        ServletRegistrationBean<Servlet> registration = new ServletRegistrationBean<>(
                kind == Surroundings.SecondServlet.PLAIN ? new Plain() : new DispatcherServlet(child), PATH + "/*");
        registration.setName(NAME);
        registration.setEnabled(kind != Surroundings.SecondServlet.NONE);
        registration.setMultipartConfig(new MultipartConfigElement(""));
        return registration;
    }

    @RestController
    static class ChildController {

        @GetMapping({"/posts", "/admin/{name}"})
        String answer() {
            return "child";
        }
    }

    private static final class Plain extends HttpServlet {

        @Override
        protected void service(HttpServletRequest request, HttpServletResponse response) {
            response.setHeader("X-Plain", request.getMethod());
        }
    }
}
