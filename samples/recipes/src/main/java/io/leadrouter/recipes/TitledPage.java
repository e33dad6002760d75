package io.leadrouter.recipes;

import org.springframework.web.servlet.ModelAndView;

/** A page that only says which action answered, and with what. */
public final class TitledPage {

    private TitledPage() {}

    public static ModelAndView of(String title) {
        return new ModelAndView("titled", "title", title);
    }
}
