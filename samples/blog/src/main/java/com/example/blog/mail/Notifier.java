package com.example.blog.mail;

import com.example.blog.store.Comment;
import com.example.blog.store.Post;
import com.example.blog.store.Subscription;
import com.example.blog.store.Subscriptions;
import java.util.Locale;
import java.util.Map;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;
import org.thymeleaf.ITemplateEngine;
import org.thymeleaf.context.Context;

/** Writes mail on a background thread, where there is no request: links take their origin from {@code base-url}. */
@Service
public class Notifier {

    private static final String EDITOR = "editor@blog.example";

    private final ITemplateEngine templates;
    private final Subscriptions subscriptions;
    private final Outbox outbox;

    Notifier(ITemplateEngine templates, Subscriptions subscriptions, Outbox outbox) {
        this.templates = templates;
        this.subscriptions = subscriptions;
        this.outbox = outbox;
    }

    @Async
    public void subscribed(Post post, String email) {
        send(email, "You follow “" + post.getTitle() + "”", "mail/subscribed", Map.of("post", post));
    }

    @Async
    public void commented(Post post, Comment comment) {
        send(EDITOR, "Review a comment on “" + post.getTitle() + "”", "mail/review", Map.of("comment", comment));
        for (Subscription subscription : subscriptions.findByPostOrderByEmail(post)) {
            send(
                    subscription.getEmail(),
                    "New comment on “" + post.getTitle() + "”",
                    "mail/commented",
                    Map.of("post", post, "comment", comment));
        }
    }

    private void send(String email, String subject, String template, Map<String, Object> model) {
        Context context = new Context(Locale.ENGLISH, model);
        context.setVariable("email", email);
        outbox.send(new Outbox.Mail(email, subject, templates.process(template, context)));
    }
}
