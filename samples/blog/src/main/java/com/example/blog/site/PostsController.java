package com.example.blog.site;

import com.example.blog.store.NumberedPage;
import com.example.blog.store.Post;
import com.example.blog.store.Posts;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
public class PostsController {

    private static final int PAGE_SIZE = 3;

    private final Posts posts;
    private final PostPage postPage;

    PostsController(Posts posts, PostPage postPage) {
        this.posts = posts;
        this.postPage = postPage;
    }

    public String index(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", NumberedPage.of(page, PAGE_SIZE, posts::newest));
        model.addAttribute("months", posts.months());
        return "posts/index";
    }

    public String archive(
            @PathVariable(required = false) @Nullable Integer year,
            @PathVariable(required = false) @Nullable Integer month,
            @RequestParam(defaultValue = "1") int page,
            Locale locale,
            Model model) {
        model.addAttribute("page", NumberedPage.of(page, PAGE_SIZE, wanted -> posts.newestIn(year, month, wanted)));
        model.addAttribute("months", posts.months());
        model.addAttribute("year", year);
        model.addAttribute("monthName", month == null ? null : Month.of(month).getDisplayName(TextStyle.FULL, locale));
        return "posts/archive";
    }

    public String show(@PathVariable Post post, Model model) {
        return postPage.render(post, model);
    }
}
