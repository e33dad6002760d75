package io.leadrouter.it.shop;

import io.leadrouter.RouteResolver;
import java.util.Map;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component
class StockResolver implements RouteResolver {

    private final Warehouse warehouse;

    StockResolver(Warehouse warehouse) {
        this.warehouse = warehouse;
    }

    @Override
    public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
        return Optional.of(Map.of("count", warehouse.count((String) params.get("name"))));
    }
}
