package com.example.blog.site;

import com.example.blog.store.Comments;
import com.example.blog.store.Post;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.springframework.ui.Model;

/** The page of a post, which is also where its two forms show their errors. */
@Component
class PostPage {

    private final Comments comments;

    PostPage(Comments comments) {
        this.comments = comments;
    }

    String render(Post post, Model model) {
        model.addAttribute("post", post).addAttribute("comments", comments.findByPostOrderById(post));
        // A rejected form is in the model already, and stays.
        model.mergeAttributes(
                Map.of("commentForm", new CommentForm("", ""), "subscriptionForm", new SubscriptionForm("")));
        return "posts/show";
    }
}
