package com.example.blog.admin;

import com.example.blog.links.BlogLinks;
import com.example.blog.store.Comment;
import com.example.blog.store.Comments;
import com.example.blog.store.NumberedPage;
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

    private final Comments comments;
    private final BlogLinks links;

    CommentsController(Comments comments, BlogLinks links) {
        this.comments = comments;
        this.links = links;
    }

    public String index(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", NumberedPage.of(page, PAGE_SIZE, comments::findByOrderByWrittenOnDescIdDesc));
        return "admin/comments/index";
    }

    public String review(@PathVariable Comment comment, Model model) {
        model.addAttribute("comment", comment);
        return "admin/comments/review";
    }

    public View delete(@PathVariable Comment comment, RedirectAttributes flash) {
        comments.delete(comment);
        flash.addFlashAttribute("notice", "The comment is deleted.");
        return links.adminCommentsIndex().redirect();
    }
}
