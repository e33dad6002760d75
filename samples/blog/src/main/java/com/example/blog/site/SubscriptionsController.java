package com.example.blog.site;

import com.example.blog.links.BlogLinks;
import com.example.blog.mail.Notifier;
import com.example.blog.store.Post;
import com.example.blog.store.PostStore;
import com.example.blog.store.SubscriptionStore;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
public class SubscriptionsController {

    private final PostStore posts;
    private final SubscriptionStore subscriptions;
    private final PostPage postPage;
    private final Notifier notifier;
    private final BlogLinks links;

    SubscriptionsController(
            PostStore posts, SubscriptionStore subscriptions, PostPage postPage, Notifier notifier, BlogLinks links) {
        this.posts = posts;
        this.subscriptions = subscriptions;
        this.postPage = postPage;
        this.notifier = notifier;
        this.links = links;
    }

    public ModelAndView create(
            @PathVariable long id,
            @Valid SubscriptionForm form,
            BindingResult errors,
            Model model,
            RedirectAttributes flash) {
        Post post = posts.get(id);
        if (errors.hasErrors()) {
            return new ModelAndView(postPage.render(post, model), HttpStatus.UNPROCESSABLE_CONTENT);
        }
        subscriptions.add(post, form.email());
        notifier.subscribed(post, form.email());
        flash.addFlashAttribute("notice", "New comments will be mailed to " + form.email() + ".");
        return new ModelAndView(
                links.postsShow(id, with -> with.slug(post.slug())).redirect());
    }

    /** Only asks, because mail scanners open links too. The router has checked the signature and unsealed the email. */
    public String show(@PathVariable long id, @PathVariable String email, Model model) {
        model.addAttribute("post", posts.get(id));
        model.addAttribute("email", email);
        return "subscriptions/show";
    }

    public View delete(@PathVariable long id, @PathVariable String email, RedirectAttributes flash) {
        Post post = posts.get(id);
        subscriptions.delete(post, email);
        flash.addFlashAttribute("notice", "No more mail about this post will go to " + email + ".");
        return links.postsShow(id, with -> with.slug(post.slug())).redirect();
    }
}
