package com.example.blog.mail;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.springframework.stereotype.Component;

/** Keeps the latest mails for the admin to read. To deliver them, hand them to a {@code JavaMailSender} here. */
@Component
public class Outbox {

    public record Mail(String to, String subject, String html) {}

    private static final int CAPACITY = 50;

    private final Deque<Mail> mails = new ArrayDeque<>();

    synchronized void send(Mail mail) {
        mails.addFirst(mail);
        if (mails.size() > CAPACITY) {
            mails.removeLast();
        }
    }

    public synchronized List<Mail> newest() {
        return List.copyOf(mails);
    }
}
