package com.example.blog.site;

import com.example.blog.links.BlogLinks;
import com.example.blog.mail.Notifier;
import com.example.blog.store.Comment;
import com.example.blog.store.Comments;
import com.example.blog.store.Post;
import jakarta.validation.Valid;
import org.springframework.context.MessageSource;
import org.springframework.context.support.MessageSourceAccessor;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
public class CommentsController {

    private final Comments comments;
    private final PostPage postPage;
    private final Notifier notifier;
    private final BlogLinks links;
    private final MessageSourceAccessor texts;

    CommentsController(
            Comments comments, PostPage postPage, Notifier notifier, BlogLinks links, MessageSource messages) {
        this.texts = new MessageSourceAccessor(messages);

        this.comments = comments;
        this.postPage = postPage;
        this.notifier = notifier;
        this.links = links;
    }

    public ModelAndView create(
            @PathVariable Post post,
            @Valid CommentForm form,
            BindingResult errors,
            Model model,
            RedirectAttributes flash) {
        if (errors.hasErrors()) {
            return new ModelAndView(postPage.render(post, model), HttpStatus.UNPROCESSABLE_CONTENT);
        }
        Comment comment = comments.save(new Comment(post, form.author(), form.body()));
        notifier.commented(post, comment);
        flash.addFlashAttribute("notice", texts.getMessage("notice.commented"));
        return new ModelAndView(
                links.postsShow(post).fragment("comment-" + comment.getId()).redirect());
    }
}
