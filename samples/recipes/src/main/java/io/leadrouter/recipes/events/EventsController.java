package io.leadrouter.recipes.events;

import java.util.Map;
import java.util.Optional;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class EventsController {

    public Object show(@PathVariable long eventId, @PathVariable Optional<String> format) {
        Map<String, Long> event = Map.of("eventId", eventId);
        return format.isPresent()
                ? ResponseEntity.ok().contentType(MediaType.APPLICATION_JSON).body(event)
                : new ModelAndView("events/show", event);
    }
}
