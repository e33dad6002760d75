package io.leadrouter.internal.mvc.annotatedindex;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Spring's mapping of annotated methods, which keeps track of what is registered with it.
 *
 * <p>Plug-in loaders reach the protected methods of Spring's mapping by counting superclasses, as in {@code
 * getClass().getSuperclass().getSuperclass().getDeclaredMethod("detectHandlerMethods", Object.class)}. So this class
 * stands two levels above {@link IndexedHandlerMapping}, as {@code AbstractHandlerMethodMapping} does above Spring's
 * mapping, and declares the methods that they look for there.
 */
abstract class TrackingHandlerMapping extends RequestMappingHandlerMapping {

    /**
     * Guards changes. A lookup must never wait for this lock: it holds Spring's read lock, for which a change may be
     * waiting.
     */
    final ReentrantLock changing = new ReentrantLock();

    /**
     * The registered mappings. The set changes in step with Spring's private {@code HashMap} to have the same order,
     * which shows in {@code Allow}.
     */
    final Set<RequestMappingInfo> registered = new HashSet<>();

    private final AtomicLong version = new AtomicLong();

    /** Grows with each change of the registrations, once that change can be seen. */
    public long version() {
        return version.get();
    }

    /** Returns the number of registered mappings, without the work of listing them. */
    public int size() {
        changing.lock();
        try {
            return registered.size();
        } finally {
            changing.unlock();
        }
    }

    /** Called under the lock, before each change. */
    abstract void beforeChange();

    /**
     * Called under the lock when a mapping is registered again. Spring then lists the mapping twice under its literal
     * path, and only once elsewhere.
     */
    abstract void registeredTwice(RequestMappingInfo info);

    @Override
    public void registerMapping(RequestMappingInfo info, Object handler, Method method) {
        change(() -> {
            super.registerMapping(info, handler, method);
            noteRegistered(info);
        });
    }

    @Override
    protected void registerHandlerMethod(Object handler, Method method, RequestMappingInfo info) {
        change(() -> {
            super.registerHandlerMethod(handler, method, info);
            noteRegistered(info);
        });
    }

    @Override
    public void unregisterMapping(RequestMappingInfo info) {
        change(() -> {
            super.unregisterMapping(info);
            registered.remove(info);
        });
    }

    private void noteRegistered(RequestMappingInfo info) {
        if (!registered.add(info) && !info.getDirectPaths().isEmpty()) {
            registeredTwice(info);
        }
    }

    private void change(Runnable change) {
        changing.lock();
        try {
            beforeChange();
            change.run();
        } finally {
            version.incrementAndGet();
            changing.unlock();
        }
    }

    @Override
    protected void initHandlerMethods() {
        super.initHandlerMethods();
    }

    @Override
    protected void processCandidateBean(String beanName) {
        super.processCandidateBean(beanName);
    }

    @Override
    protected void detectHandlerMethods(Object handler) {
        super.detectHandlerMethods(handler);
    }
}
