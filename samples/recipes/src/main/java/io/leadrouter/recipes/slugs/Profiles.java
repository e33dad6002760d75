package io.leadrouter.recipes.slugs;

import org.springframework.cache.annotation.CacheEvict;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
class Profiles {

    private final JdbcClient db;

    Profiles(JdbcClient db) {
        this.db = db;
    }

    public String title(long id) {
        return db.sql("select title from profiles where id = ?")
                .param(id)
                .query(String.class)
                .single();
    }

    /** Returns false if there is no such profile. */
    @CacheEvict(cacheNames = "slugs", allEntries = true)
    public boolean rename(long id, String slug) {
        return db.sql("update profiles set slug = ? where id = ?")
                        .params(slug, id)
                        .update()
                > 0;
    }
}
