package com.example.blog.site;

import com.example.blog.links.BlogLinks;
import com.example.blog.store.Post;
import com.example.blog.store.PostStore;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;

@Controller
public class PostsController {

    private static final int PAGE_SIZE = 3;

    private final PostStore posts;
    private final PostPage postPage;
    private final BlogLinks links;

    PostsController(PostStore posts, PostPage postPage, BlogLinks links) {
        this.posts = posts;
        this.postPage = postPage;
        this.links = links;
    }

    public String index(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", posts.newest(page, PAGE_SIZE));
        model.addAttribute("months", posts.months());
        return "posts/index";
    }

    public String archive(
            @PathVariable(required = false) @Nullable Integer year,
            @PathVariable(required = false) @Nullable Integer month,
            @RequestParam(defaultValue = "1") int page,
            Model model) {
        model.addAttribute("page", posts.newestIn(year, month, page, PAGE_SIZE));
        model.addAttribute("months", posts.months());
        model.addAttribute("year", year);
        model.addAttribute(
                "monthName", month == null ? null : Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH));
        return "posts/archive";
    }

    public ModelAndView show(
            @PathVariable long id, @PathVariable(required = false) @Nullable String slug, Model model) {
        Post post = posts.get(id);
        // Not a permanent redirect: a browser that remembered it would loop once a title is changed back.
        return Objects.equals(slug, post.slug())
                ? new ModelAndView(postPage.render(post, model))
                : new ModelAndView(
                        links.postsShow(id, with -> with.slug(post.slug())).redirect());
    }
}
