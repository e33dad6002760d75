package io.leadrouter.recipes.hotels;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class BookingController {

    public ModelAndView start(@PathVariable String language) {
        return TitledPage.of("Booking in " + language);
    }
}
