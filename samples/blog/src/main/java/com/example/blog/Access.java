package com.example.blog;

import io.leadrouter.Link;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;
import org.springframework.stereotype.Component;

/** Lets a template ask the security rules whether the current user may follow a link. */
@Component("access")
public class Access {

    private final WebInvocationPrivilegeEvaluator rules;
    private final HttpServletRequest request;

    Access(WebInvocationPrivilegeEvaluator rules, HttpServletRequest request) {
        this.rules = rules;
        this.request = request;
    }

    public boolean allows(Link link) {
        String contextPath = request.getContextPath();
        String path = URI.create(link.path()).getRawPath().substring(contextPath.length());
        return rules.isAllowed(
                contextPath, path, "GET", SecurityContextHolder.getContext().getAuthentication());
    }
}
