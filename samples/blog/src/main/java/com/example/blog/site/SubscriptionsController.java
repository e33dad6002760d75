package com.example.blog.site;

import com.example.blog.links.BlogLinks;
import com.example.blog.mail.Notifier;
import com.example.blog.store.Post;
import com.example.blog.store.Subscription;
import com.example.blog.store.Subscriptions;
import jakarta.validation.Valid;
import org.springframework.context.MessageSource;
import org.springframework.context.support.MessageSourceAccessor;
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

    private final Subscriptions subscriptions;
    private final PostPage postPage;
    private final Notifier notifier;
    private final BlogLinks links;
    private final MessageSourceAccessor texts;

    SubscriptionsController(
            Subscriptions subscriptions,
            PostPage postPage,
            Notifier notifier,
            BlogLinks links,
            MessageSource messages) {
        this.texts = new MessageSourceAccessor(messages);

        this.subscriptions = subscriptions;
        this.postPage = postPage;
        this.notifier = notifier;
        this.links = links;
    }

    public ModelAndView create(
            @PathVariable Post post,
            @Valid SubscriptionForm form,
            BindingResult errors,
            Model model,
            RedirectAttributes flash) {
        if (errors.hasErrors()) {
            return new ModelAndView(postPage.render(post, model), HttpStatus.UNPROCESSABLE_CONTENT);
        }
        if (subscriptions.findByPostAndEmail(post, form.email()).isEmpty()) {
            subscriptions.save(new Subscription(post, form.email()));
        }
        notifier.subscribed(post, form.email());
        flash.addFlashAttribute("notice", texts.getMessage("notice.subscribed", new Object[] {form.email()}));
        return new ModelAndView(links.postsShow(post).redirect());
    }

    /** Only asks, because mail scanners open links too. The router has checked the signature and unsealed the email. */
    public String show(@PathVariable Post post, @PathVariable String email, Model model) {
        model.addAttribute("post", post);
        model.addAttribute("email", email);
        return "subscriptions/show";
    }

    public View delete(@PathVariable Post post, @PathVariable String email, RedirectAttributes flash) {
        subscriptions.findByPostAndEmail(post, email).ifPresent(subscriptions::delete);
        flash.addFlashAttribute("notice", texts.getMessage("notice.unsubscribed", new Object[] {email}));
        return links.postsShow(post).redirect();
    }
}
