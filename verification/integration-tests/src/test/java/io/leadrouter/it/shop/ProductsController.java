package io.leadrouter.it.shop;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
public class ProductsController {

    public record Product(String sku, Price price) {}

    public record Price(int cents) {}

    @ResponseBody
    public Product show(@PathVariable String sku) {
        return new Product(sku, new Price(100));
    }

    @ResponseBody
    public String stock(@PathVariable int count) {
        return count + " left";
    }

    @ResponseBody
    public String prices() {
        return "prices";
    }

    @ResponseBody
    public String costs() {
        return "costs";
    }

    public String catalogue() {
        return "catalogue";
    }
}
