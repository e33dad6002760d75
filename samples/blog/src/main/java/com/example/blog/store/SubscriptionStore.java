package com.example.blog.store;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

@Repository
public class SubscriptionStore {

    private final JdbcClient jdbc;

    SubscriptionStore(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    public List<String> emails(Post post) {
        return jdbc.sql("select email from subscription where post_id = ? order by email")
                .param(post.id())
                .query((row, index) -> row.getString("email"))
                .list();
    }

    public void add(Post post, String email) {
        jdbc.sql("merge into subscription (post_id, email) values (?, ?)")
                .params(post.id(), email)
                .update();
    }

    public void delete(Post post, String email) {
        jdbc.sql("delete from subscription where post_id = ? and email = ?")
                .params(post.id(), email)
                .update();
    }
}
