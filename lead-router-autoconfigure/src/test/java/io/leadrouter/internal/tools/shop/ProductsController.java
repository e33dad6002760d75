package io.leadrouter.internal.tools.shop;

import java.util.Optional;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class ProductsController {

    public String index() {
        return "index";
    }

    public String view(
            @PathVariable long id, @PathVariable Optional<String> slug, @RequestParam(defaultValue = "1") int page) {
        return id + " " + slug.orElse("") + " " + page;
    }

    public String brand(@PathVariable String brand) {
        return brand;
    }

    public String update(@PathVariable long id) {
        return "updated " + id;
    }
}
