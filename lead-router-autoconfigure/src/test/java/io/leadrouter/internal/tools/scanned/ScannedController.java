package io.leadrouter.internal.tools.scanned;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Only a configuration of one profile scans this package. */
@RestController
public class ScannedController {

    @GetMapping("/scanned")
    String scanned() {
        return "scanned";
    }
}
