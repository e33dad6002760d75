package io.leadrouter.recipes.slugs;

import io.leadrouter.recipes.TitledPage;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;

@Controller
class ArticlesController {

    private final JdbcClient db;

    ArticlesController(JdbcClient db) {
        this.db = db;
    }

    public ModelAndView show(@PathVariable long id) {
        return TitledPage.of(db.sql("select title from articles where id = ?")
                .param(id)
                .query(String.class)
                .single());
    }
}
