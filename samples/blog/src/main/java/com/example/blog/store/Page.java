package com.example.blog.store;

import java.util.List;
import java.util.function.IntFunction;

/** One page of a list. Pages count from 1, and an empty list has one. */
public record Page<T>(List<T> items, int number, int last) {

    static <T> Page<T> of(int number, int size, int total, IntFunction<List<T>> itemsFromOffset) {
        int last = Math.max(1, (total + size - 1) / size);
        if (number < 1 || number > last) {
            throw new NotFoundException("page " + number);
        }
        return new Page<>(itemsFromOffset.apply((number - 1) * size), number, last);
    }
}
