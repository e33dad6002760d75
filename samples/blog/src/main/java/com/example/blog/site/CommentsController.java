package com.example.blog.site;

import com.example.blog.links.BlogLinks;
import com.example.blog.mail.Notifier;
import com.example.blog.store.Comment;
import com.example.blog.store.CommentStore;
import com.example.blog.store.Post;
import com.example.blog.store.PostStore;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.support.RedirectAttributes;

@Controller
public class CommentsController {

    private final PostStore posts;
    private final CommentStore comments;
    private final PostPage postPage;
    private final Notifier notifier;
    private final BlogLinks links;

    CommentsController(PostStore posts, CommentStore comments, PostPage postPage, Notifier notifier, BlogLinks links) {
        this.posts = posts;
        this.comments = comments;
        this.postPage = postPage;
        this.notifier = notifier;
        this.links = links;
    }

    public ModelAndView create(
            @PathVariable long id,
            @Valid CommentForm form,
            BindingResult errors,
            Model model,
            RedirectAttributes flash) {
        Post post = posts.get(id);
        if (errors.hasErrors()) {
            return new ModelAndView(postPage.render(post, model), HttpStatus.UNPROCESSABLE_CONTENT);
        }
        Comment comment = comments.add(post, form.author().strip(), form.body().strip());
        notifier.commented(post, comment);
        flash.addFlashAttribute("notice", "Thanks for your comment.");
        return new ModelAndView(links.postsShow(id, with -> with.slug(post.slug()))
                .fragment("comment-" + comment.id())
                .redirect());
    }
}
