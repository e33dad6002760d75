package io.leadrouter.it.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.redirectedUrl;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.view;

import io.leadrouter.LinkGenerator;
import io.leadrouter.Router;
import io.leadrouter.internal.core.table.TableRoute;
import io.leadrouter.internal.core.template.RouteTemplate;
import io.leadrouter.test.RouteMockMvcBuilders;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.HandlerInterceptor;

class StandaloneTest {

    private static final String SHOP = "spring.config.name=shop";

    @Test
    void servesTheRoutesOfTheGivenControllers() throws Exception {
        MockMvc mvc = RouteMockMvcBuilders.standaloneSetup(new OrdersController())
                .withProperties(SHOP)
                .build();

        mvc.perform(get("/orders/1")).andExpect(content().string("order 1"));
        mvc.perform(get("/orders/1/")).andExpect(status().isPermanentRedirect());
        mvc.perform(post("/orders/1")).andExpect(status().isMethodNotAllowed());
        mvc.perform(get("/products/ab1")).andExpect(status().isNotFound());
    }

    @Test
    void testsWithTheSameControllersShareOneTable() throws Exception {
        List<MockMvc> both = Stream.generate(() -> RouteMockMvcBuilders.standaloneSetup(new OrdersController())
                        .withProperties(SHOP)
                        .build())
                .limit(2)
                .toList();
        both.get(0).perform(get("/orders/1"));
        List<RouteTemplate> paths = both.stream()
                .map(mvc -> mvc.getDispatcherServlet()
                        .getWebApplicationContext()
                        .getBean(Router.class)
                        .route("orders.show")
                        .orElseThrow())
                .map(route -> ((TableRoute) route).path())
                .toList();

        assertThat(paths.get(1)).isSameAs(paths.get(0));
        assertThat(both.get(1).perform(get("/orders/1")).andReturn().getHandler())
                .extracting("bean")
                .isSameAs(both.get(1)
                        .getDispatcherServlet()
                        .getWebApplicationContext()
                        .getBean(OrdersController.class));
    }

    @Test
    void takesMiddlewareAndOtherBeans() throws Exception {
        MockMvc mvc = RouteMockMvcBuilders.standaloneSetup(new ProductsController())
                .withProperties(SHOP)
                .withBean("staffOnly", new StaffOnly())
                .withBean("sku", new SkuCodec())
                .withBean("routes", new ShopRoutes())
                .build();

        mvc.perform(get("/prices")).andExpect(status().isForbidden());
        mvc.perform(get("/p/ab1")).andExpect(jsonPath("$.sku").value("AB1"));
        assertThatThrownBy(() -> mvc.perform(get("/costs"))).hasMessageContaining("'audit'");
    }

    @Test
    void keepsSpringsOwnSettingsAndAnnotatedMethods() throws Exception {
        List<String> seen = new ArrayList<>();
        MockMvc mvc = RouteMockMvcBuilders.standaloneSetup(new Mixed(RouteMockMvcBuilders.links(SHOP)))
                .withProperties(
                        "lead.router.routes[0]=GET /fail[/{parts}]* Mixed::fail",
                        "lead.router.routes[1].path=/about",
                        "lead.router.routes[1].view=pages/about")
                .setControllerAdvice(new Advice())
                .addInterceptors(new HandlerInterceptor() {
                    @Override
                    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
                        return seen.add(request.getRequestURI());
                    }
                })
                .build();

        mvc.perform(get("/fail/a,b/c")).andExpect(content().string("a,b and c"));
        mvc.perform(get("/last")).andExpect(redirectedUrl("/orders/7"));
        mvc.perform(get("/about")).andExpect(view().name("pages/about"));
        assertThat(seen).containsExactly("/fail/a,b/c", "/last", "/about");
    }

    /** Not static, so that no scan of the shop takes it. */
    @SuppressWarnings("ClassCanBeStatic")
    @Controller
    class Mixed {
        private final LinkGenerator links;

        Mixed(LinkGenerator links) {
            this.links = links;
        }

        public void fail(@PathVariable List<String> parts) {
            throw new UnsupportedOperationException(String.join(" and ", parts));
        }

        @GetMapping("/last")
        String last() {
            return "redirect:" + links.path("orders.show", Map.of("id", 7));
        }
    }

    @SuppressWarnings("ClassCanBeStatic")
    @RestControllerAdvice
    class Advice {
        @ExceptionHandler
        String handle(UnsupportedOperationException failure) {
            return failure.getMessage();
        }
    }

    /** MockMvc leaves its request on the thread when a request throws. */
    @AfterEach
    void forgetTheRequest() {
        RequestContextHolder.resetRequestAttributes();
    }
}
