package com.example.blog.store;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
public class PostStore {

    /** A month in which there are posts. */
    public record Month(LocalDate firstDay, int postCount) {}

    private static final String SELECT =
            "select post.*, (select count(*) from comment where post_id = post.id) as comment_count from post ";

    private static final String IN_PERIOD = """
            where (:year is null or year(published_on) = :year)
              and (:month is null or month(published_on) = :month)
            """;

    private final JdbcClient jdbc;

    PostStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public Post get(long id) {
        return jdbc.sql(SELECT + "where id = ?")
                .param(id)
                .query(Post.class)
                .optional()
                .orElseThrow(() -> new NotFoundException("post " + id));
    }

    public Page<Post> newest(int page, int size) {
        return newestIn(null, null, page, size);
    }

    public Page<Post> newestIn(@Nullable Integer year, @Nullable Integer month, int page, int size) {
        int total = jdbc.sql("select count(*) from post " + IN_PERIOD)
                .param("year", year)
                .param("month", month)
                .query(Integer.class)
                .single();
        return Page.of(
                page,
                size,
                total,
                offset -> jdbc.sql(
                                SELECT + IN_PERIOD + "order by published_on desc, id desc limit :size offset :offset")
                        .param("year", year)
                        .param("month", month)
                        .param("size", size)
                        .param("offset", offset)
                        .query(Post.class)
                        .list());
    }

    public List<Month> months() {
        return jdbc.sql("""
                        select date_trunc(month, published_on) as first_day, count(*) as post_count
                        from post group by first_day order by first_day desc
                        """).query(Month.class).list();
    }

    public Post add(String title, String body) {
        return get(jdbc.sql("select id from final table (insert into post (title, body) values (?, ?))")
                .params(title, body)
                .query(Long.class)
                .single());
    }

    public Post update(long id, String title, String body) {
        jdbc.sql("update post set title = ?, body = ? where id = ?")
                .params(title, body, id)
                .update();
        return get(id);
    }

    public void delete(long id) {
        if (jdbc.sql("delete from post where id = ?").param(id).update() == 0) {
            throw new NotFoundException("post " + id);
        }
    }
}
