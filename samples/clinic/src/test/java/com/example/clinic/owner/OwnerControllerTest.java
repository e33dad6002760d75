package com.example.clinic.owner;

import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.flash;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.redirectedUrl;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.view;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.MockMvc;

@WebMvcTest(OwnerController.class)
@Import(Owners.class)
public class OwnerControllerTest {
    @Autowired
    protected MockMvc mvc;

    @Test
    void showsAnOwnerWithLinksToOtherControllers() throws Exception {
        mvc.perform(get("/owners/1"))
                .andExpect(view().name("owners/details"))
                .andExpect(content().string(containsString("href=\"/owners/1/pets/1/visits/new\"")))
                .andExpect(content().string(containsString("href=\"/hours.html\"")));
    }

    @Test
    void goesToTheOnlyOwnerThatIsFound() throws Exception {
        mvc.perform(get("/owners?name=Ada")).andExpect(redirectedUrl("/owners/1"));
    }

    @Test
    void changesAnOwner() throws Exception {
        mvc.perform(post("/owners/2/edit").param("name", "Bo Reed"))
                .andExpect(view().name("redirect:/owners/{ownerId}"))
                .andExpect(flash().attributeExists("message"));
    }

    @Test
    void otherControllersAreAbsent() throws Exception {
        mvc.perform(get("/owners/1/pets/new")).andExpect(status().isNotFound());
    }
}
