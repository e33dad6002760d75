package io.leadrouter.recipes.limits;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.leadrouter.RouteMiddleware;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

@Configuration(proxyBeanMethods = false)
class RateLimits {

    @Bean
    RouteMiddleware threeAMinute() {
        return limit(3, Duration.ofMinutes(1));
    }

    private static RouteMiddleware limit(int requests, Duration window) {
        LoadingCache<String, AtomicLong> counts = Caffeine.newBuilder()
                .expireAfterWrite(window)
                .maximumSize(100_000)
                .build(client -> new AtomicLong());
        return call -> {
            if (counts.get(call.request().getRemoteAddr()).incrementAndGet() <= requests) {
                return call.proceed();
            }
            call.response().setHeader(HttpHeaders.RETRY_AFTER, String.valueOf(window.toSeconds()));
            call.response().sendError(HttpStatus.TOO_MANY_REQUESTS.value());
            return null;
        };
    }
}
