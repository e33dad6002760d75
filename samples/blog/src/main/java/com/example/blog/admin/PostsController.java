package com.example.blog.admin;

import com.example.blog.links.BlogLinks;
import com.example.blog.store.Post;
import com.example.blog.store.PostStore;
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

    private final PostStore posts;
    private final BlogLinks links;

    PostsController(PostStore posts, BlogLinks links) {
        this.posts = posts;
        this.links = links;
    }

    public String index(@RequestParam(defaultValue = "1") int page, Model model) {
        model.addAttribute("page", posts.newest(page, PAGE_SIZE));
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
        Post post = posts.add(form.title().strip(), form.body());
        flash.addFlashAttribute("notice", "The post is published.");
        return new ModelAndView(
                links.postsShow(post.id(), with -> with.slug(post.slug())).redirect());
    }

    public String edit(@PathVariable long id, Model model) {
        Post post = posts.get(id);
        model.addAttribute(post).addAttribute(new PostForm(post.title(), post.body()));
        return "admin/posts/edit";
    }

    public ModelAndView update(
            @PathVariable long id, @Valid PostForm form, BindingResult errors, RedirectAttributes flash) {
        if (errors.hasErrors()) {
            return new ModelAndView("admin/posts/edit", HttpStatus.UNPROCESSABLE_CONTENT).addObject(posts.get(id));
        }
        Post post = posts.update(id, form.title().strip(), form.body());
        flash.addFlashAttribute("notice", "Your changes are saved.");
        return new ModelAndView(
                links.postsShow(post.id(), with -> with.slug(post.slug())).redirect());
    }

    public View delete(@PathVariable long id, RedirectAttributes flash) {
        posts.delete(id);
        flash.addFlashAttribute("notice", "The post is deleted.");
        return links.adminPostsIndex().redirect();
    }
}
