package com.example.minimal;

import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.model;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.redirectedUrl;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.view;

import io.leadrouter.test.RouteMockMvcBuilders;
import org.junit.jupiter.api.Test;
import org.springframework.test.web.servlet.MockMvc;

class StandaloneTest {

    @Test
    void routesComeFromApplicationYml() throws Exception {
        MockMvc mvc =
                RouteMockMvcBuilders.standaloneSetup(new PostsController()).build();

        mvc.perform(get("/posts/5/hello")).andExpect(view().name("posts/view")).andExpect(model().attribute("id", 5L));
        mvc.perform(get("/articles/5")).andExpect(redirectedUrl("/posts/5"));
    }
}
