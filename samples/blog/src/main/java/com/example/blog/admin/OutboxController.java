package com.example.blog.admin;

import com.example.blog.mail.Outbox;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;

@Controller
public class OutboxController {

    private final Outbox outbox;

    OutboxController(Outbox outbox) {
        this.outbox = outbox;
    }

    public String index(Model model) {
        model.addAttribute("mails", outbox.newest());
        return "admin/outbox";
    }
}
