package com.example.blog.store;

import java.util.List;
import java.util.function.Function;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

/** One page of a list. Pages count from 1, an empty list has one, and any other number is a 404. */
public record NumberedPage<T>(List<T> items, int number, int last) {

    public static <T> NumberedPage<T> of(int number, int size, Function<Pageable, Page<T>> query) {
        Page<T> page = number < 1 || number > Integer.MAX_VALUE / size
                ? Page.empty()
                : query.apply(PageRequest.of(number - 1, size));
        if (page.isEmpty() && number != 1) {
            throw new ResponseStatusException(HttpStatus.NOT_FOUND);
        }
        return new NumberedPage<>(page.getContent(), number, Math.max(1, page.getTotalPages()));
    }
}
