package io.leadrouter.it.twin;

import java.util.Locale;
import java.util.stream.IntStream;

/** Paths that are nearly right. */
final class Spellings {

    private Spellings() {}

    static String odd(String path, Dice dice) {
        int slash = dice.among(IntStream.range(0, path.length())
                .filter(index -> path.charAt(index) == '/')
                .boxed()
                .toList());
        String before = path.substring(0, slash);
        String after = path.substring(slash + 1);
        return switch (dice.between(0, 10)) {
            case 0, 1 -> path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path + "/";
            case 2 -> before + dice.oneOf("//", "/./", "/x/../", "/%2e/", "/;m=1/") + after;
            case 3 -> slash == 0 ? path + "%2Fx" : before + dice.oneOf("%2F", "%5C", ";m=1/") + after;
            case 4 -> path + dice.oneOf(";m=1", ";m=1,2;n", ";jsessionid=1", ";");
            case 5 -> before + "/" + after.toUpperCase(Locale.ROOT);
            case 6 ->
                after.matches("[a-z0-9].*")
                        ? before + "/%" + Integer.toHexString(after.charAt(0)) + after.substring(1)
                        : path;
            case 7 -> path + dice.oneOf(".json", ".html", ".", "%20", "%0A", "%25", "%3Bm=1", "%", "%ff");
            case 8 -> path + "/" + dice.oneOf("more", "5", ".", "..");
            case 9 -> slash == 0 ? "/" : before;
            default -> path.replace('-', '_');
        };
    }
}
