package io.leadrouter.recipes.catalogue;

import io.leadrouter.RouteResolver;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
class CataloguePaths implements RouteResolver {

    private final JdbcClient db;

    CataloguePaths(JdbcClient db) {
        this.db = db;
    }

    @Override
    public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
        return db.sql("select id from catalogue where path = ?")
                .param(params.get("path"))
                .query(Long.class)
                .optional()
                .map(id -> Map.of("id", id));
    }

    @Override
    public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
        return db.sql("select path from catalogue where id = ?")
                .param(params.get("id"))
                .query(String.class)
                .optional()
                .map(path -> Map.of("path", path));
    }
}
