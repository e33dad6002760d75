package io.leadrouter.recipes.headlines;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
class Headlines {

    private final JdbcClient db;

    Headlines(JdbcClient db) {
        this.db = db;
    }

    public List<String> titlesIn(YearMonth month) {
        return db.sql("select title from headlines where published between ? and ? order by published")
                .params(month.atDay(1), month.atEndOfMonth())
                .query((row, number) -> row.getString("title"))
                .list();
    }

    public Optional<YearMonth> monthOf(Object id) {
        return db.sql("select published from headlines where id = ?")
                .param(id)
                .query(LocalDate.class)
                .optional()
                .map(YearMonth::from);
    }
}
