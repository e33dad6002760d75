package com.example.blog.admin;

import com.example.blog.links.BlogLinks;
import com.example.blog.store.NumberedPage;
import com.example.blog.store.Post;
import com.example.blog.store.Posts;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

/** The actions of {@code resources: posts}. The bean has a name because the site has a class of the same name. */
@Controller("adminPostsController")
public class PostsController {

    private static final int PAGE_SIZE = 10;

    private final Posts posts;
    private final BlogLinks links;

    PostsController(Posts posts, BlogLinks links) {
        this.posts = posts;
        this.links = links;
    }

    public String index(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", NumberedPage.of(page, PAGE_SIZE, posts::newest));
        return "admin/posts/index";
    }

    public String add(Model model) {
        model.addAttribute(new PostForm("", ""));
        return "admin/posts/add";
    }

    public ModelAndView create(@Valid PostForm form, BindingResult errors, RedirectAttributes flash) {
        if (errors.hasErrors()) {
            return new ModelAndView("admin/posts/add", HttpStatus.UNPROCESSABLE_CONTENT);
        }
        Post post = posts.save(new Post().write(form.title(), form.body()));
        flash.addFlashAttribute("notice", "The post is published.");
        return new ModelAndView(links.postsShow(post).redirect());
    }

    public String edit(@PathVariable Post post, Model model) {
        model.addAttribute(post).addAttribute(new PostForm(post.getTitle(), post.getBody()));
        return "admin/posts/edit";
    }

    public ModelAndView update(
            @PathVariable Post post, @Valid PostForm form, BindingResult errors, RedirectAttributes flash) {
        if (errors.hasErrors()) {
            return new ModelAndView("admin/posts/edit", HttpStatus.UNPROCESSABLE_CONTENT).addObject(post);
        }
        posts.save(post.write(form.title(), form.body()));
        flash.addFlashAttribute("notice", "Your changes are saved.");
        return new ModelAndView(links.postsShow(post).redirect());
    }

    public View delete(@PathVariable Post post, RedirectAttributes flash) {
        posts.delete(post);
        flash.addFlashAttribute("notice", "The post is deleted.");
        return links.adminPostsIndex().redirect();
    }
}
