package io.leadrouter.recipes.slugs;

import io.leadrouter.RouteResolver;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Turns a slug into the id of a row, and back. The table's name is the application's own, never a visitor's. */
record SlugResolver(JdbcClient db, String table) implements RouteResolver {

    @Override
    public Optional<Map<String, Object>> resolve(Map<String, Object> params) {
        return db.sql("select id from " + table + " where slug = :slug")
                .params(params)
                .query(Long.class)
                .optional()
                .map(id -> Map.of("id", id));
    }

    @Override
    public Optional<Map<String, Object>> reverse(Map<String, Object> params) {
        if (!params.containsKey("id")) {
            return Optional.of(params);
        }
        return db.sql("select slug from " + table + " where id = :id")
                .params(params)
                .query(String.class)
                .optional()
                .map(slug -> withSlugForId(params, slug));
    }

    /** The other parameters stay, so that they reach the link's query. */
    private static Map<String, Object> withSlugForId(Map<String, Object> params, String slug) {
        Map<String, Object> answer = new LinkedHashMap<>(params);
        answer.remove("id");
        answer.put("slug", slug);
        return answer;
    }
}
