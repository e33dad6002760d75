package io.leadrouter.it.twin;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The one source of chance, so that a seed gives the same case on every machine. */
final class Dice {

    private final SplittableRandom random;

    Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> T among(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String oneOf(String... choices) {
        return among(List.of(choices));
    }

    <T> List<T> times(int least, int most, Supplier<T> maker) {
        return Stream.generate(maker).limit(between(least, most)).toList();
    }
}
