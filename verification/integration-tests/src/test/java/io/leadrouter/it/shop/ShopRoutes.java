package io.leadrouter.it.shop;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Routes;
import org.springframework.stereotype.Component;

@Component
class ShopRoutes implements RouteConfigurer {

    @Override
    public void configure(Routes routes) {
        routes.get("/p/{sku}").to("Products::show").name("short");
        routes.post("/orders").to("Orders::create");
    }
}
