package io.leadrouter.test;

import io.leadrouter.Link;
import io.leadrouter.LinkException;
import java.util.function.Function;
import org.assertj.core.api.AbstractAssert;

/** Assertions on a {@link Link}, from {@link RouteAssertions#assertThat(Link)}. */
public final class LinkAssert extends AbstractAssert<LinkAssert, Link> {

    LinkAssert(Link link) {
        super(link, LinkAssert.class);
    }

    /** Verifies what {@link Link#path()} gives, with its query and fragment. */
    public LinkAssert hasPath(String expected) {
        return isWritten(Link::path, expected);
    }

    /** Verifies what {@link Link#url()} gives. */
    public LinkAssert hasUrl(String expected) {
        return isWritten(Link::url, expected);
    }

    private LinkAssert isWritten(Function<Link, String> writer, String expected) {
        isNotNull();
        String written;
        try {
            written = writer.apply(actual);
        } catch (LinkException refused) {
            throw failure("Expected the link %s, but it cannot be written:%n%s", expected, refused.getMessage());
        }
        if (!written.equals(expected)) {
            throw failureWithActualExpected(
                    written,
                    expected,
                    "Expected the link %s, but it is %s, written from %s",
                    expected,
                    written,
                    actual.route());
        }
        return this;
    }
}
