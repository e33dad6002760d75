package com.example.clinic.system;

import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.test.web.servlet.MockMvc;

@SpringBootTest(classes = SystemPagesTest.OnePackage.class)
@AutoConfigureMockMvc
public class SystemPagesTest {
    /** It is no {@code @Configuration}, so that the application's own scan does not find it. */
    @EnableAutoConfiguration
    @ComponentScan
    static class OnePackage {}

    @Autowired
    protected MockMvc mvc;

    @Test
    void theMenuLinksToAnotherPackage() throws Exception {
        mvc.perform(get("/")).andExpect(content().string(containsString("href=\"/owners/find\"")));
        mvc.perform(get("/owners/find")).andExpect(status().isNotFound());
    }
}
