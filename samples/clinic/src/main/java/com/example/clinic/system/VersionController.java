package com.example.clinic.system;

import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Profile("!prod")
class VersionController {
    @GetMapping("/java-version")
    String show() {
        return Runtime.version().toString();
    }
}
