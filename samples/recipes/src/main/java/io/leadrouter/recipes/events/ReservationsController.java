package io.leadrouter.recipes.events;

import io.leadrouter.recipes.TitledPage;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class ReservationsController {

    public ModelAndView add(@PathVariable long eventId) {
        return TitledPage.of("Reserve a seat at event " + eventId);
    }
}
