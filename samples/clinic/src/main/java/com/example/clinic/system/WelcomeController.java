package com.example.clinic.system;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class WelcomeController {
    @GetMapping("/")
    String welcome() {
        return "welcome";
    }

    @GetMapping("/hours.html")
    String hours() {
        return "hours";
    }
}
