package com.example.blog.store;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
public class CommentStore {

    private static final String SELECT =
            "select comment.*, post.title as post_title from comment join post on post.id = post_id ";

    private final JdbcClient jdbc;

    CommentStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public List<Comment> on(Post post) {
        return jdbc.sql(SELECT + "where post_id = ? order by comment.id")
                .param(post.id())
                .query(Comment.class)
                .list();
    }

    public Page<Comment> newest(int page, int size) {
        int total =
                jdbc.sql("select count(*) from comment").query(Integer.class).single();
        return Page.of(
                page,
                size,
                total,
                offset -> jdbc.sql(SELECT + "order by written_on desc, comment.id desc limit ? offset ?")
                        .params(size, offset)
                        .query(Comment.class)
                        .list());
    }

    public Comment add(Post post, String author, String body) {
        long id = jdbc.sql("select id from final table (insert into comment (post_id, author, body) values (?, ?, ?))")
                .params(post.id(), author, body)
                .query(Long.class)
                .single();
        return get(id);
    }

    public Comment get(long id) {
        return jdbc.sql(SELECT + "where comment.id = ?")
                .param(id)
                .query(Comment.class)
                .optional()
                .orElseThrow(() -> new NotFoundException("comment " + id));
    }

    public void delete(long id) {
        if (jdbc.sql("delete from comment where id = ?").param(id).update() == 0) {
            throw new NotFoundException("comment " + id);
        }
    }
}
