package io.leadrouter.it.shop;

import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrdersController {

    record Order(String note) {}

    public String show(@PathVariable long id) {
        return "order " + id;
    }

    public String create(@RequestBody Order order) {
        return order.note();
    }
}
