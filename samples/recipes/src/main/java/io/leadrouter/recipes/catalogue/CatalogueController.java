package io.leadrouter.recipes.catalogue;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;

@Controller
class CatalogueController {

    private final JdbcClient db;

    CatalogueController(JdbcClient db) {
        this.db = db;
    }

    public void show(@PathVariable long id, Model model) {
        model.addAttribute(
                "title",
                db.sql("select title from catalogue where id = ?")
                        .param(id)
                        .query(String.class)
                        .single());
        model.addAttribute(
                "children",
                db.sql("select id, title from catalogue where parent = ? order by id")
                        .param(id)
                        .query()
                        .listOfRows());
    }
}
