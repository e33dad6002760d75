package io.leadrouter.internal.mvc.dispatch;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The thread's request attributes with another request in them. Scoped beans still live and end with the outer ones. */
final class VerifiedRequestAttributes extends ServletRequestAttributes {

    private final RequestAttributes outer;

    public VerifiedRequestAttributes(
            HttpServletRequest verified, HttpServletResponse response, RequestAttributes outer) {
        super(verified, outer instanceof ServletRequestAttributes servlet ? servlet.getResponse() : response);
        this.outer = outer;
    }

    @Override
    public @Nullable Object getAttribute(String name, int scope) {
        return outer.getAttribute(name, scope);
    }

    @Override
    public void setAttribute(String name, Object value, int scope) {
        outer.setAttribute(name, value, scope);
    }

    @Override
    public void removeAttribute(String name, int scope) {
        outer.removeAttribute(name, scope);
    }

    @Override
    public String[] getAttributeNames(int scope) {
        return outer.getAttributeNames(scope);
    }

    @Override
    public void registerDestructionCallback(String name, Runnable callback, int scope) {
        outer.registerDestructionCallback(name, callback, scope);
    }
}
