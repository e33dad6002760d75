package com.example.blog.admin;

import com.example.blog.links.BlogLinks;
import com.example.blog.store.CommentStore;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** Has two of the standard actions, so {@code resources: comments} declares two routes. */
@Controller("adminCommentsController")
public class CommentsController {

    private static final int PAGE_SIZE = 10;

    private final CommentStore comments;
    private final BlogLinks links;

    CommentsController(CommentStore comments, BlogLinks links) {
        this.comments = comments;
        this.links = links;
    }

    public String index(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", comments.newest(page, PAGE_SIZE));
        return "admin/comments/index";
    }

    public String review(@PathVariable long id, Model model) {
        model.addAttribute("comment", comments.get(id));
        return "admin/comments/review";
    }

    public View delete(@PathVariable long id, RedirectAttributes flash) {
        comments.delete(id);
        flash.addFlashAttribute("notice", "The comment is deleted.");
        return links.adminCommentsIndex().redirect();
    }
}
