package io.leadrouter.it.shop;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("${shop.help:/help}")
class HelpController {

    @GetMapping("/{topic}")
    String topic(@PathVariable String topic) {
        return topic;
    }
}
