package io.leadrouter.internal.mvc.request;

import io.leadrouter.internal.core.match.MatchResult;
import io.leadrouter.internal.core.url.QueryString;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request to a signed or sealed route. A parameter that is signed or sealed has just the values of the link, in plain,
 * whatever the client adds in a form or under another name that Spring would bind to the same argument.
 */
public final class VerifiedRequest extends MaskedRequest {
    private final @Nullable String queryString;
    private final boolean hidesBody;

    private VerifiedRequest(
            HttpServletRequest request,
            Predicate<String> hidesField,
            Predicate<String> hidesHeader,
            Map<String, List<?>> verified,
            @Nullable String queryString,
            boolean hidesBody) {
        super(request, hidesField, hidesHeader, verified);
        this.hidesBody = hidesBody;
        this.queryString = queryString;
    }

    public static HttpServletRequest of(HttpServletRequest request, MatchResult match) {
        Set<String> sealed = match.route().options().sealed().keySet();
        QueryString signed = match.signedQuery();
        QueryString sent = QueryString.parse(ServletRequests.query(request));
        Map<String, List<?>> verified = new LinkedHashMap<>();
        String queryString = request.getQueryString();
        if (signed != null) {
            // A parameter that the client added to the signed query gets no values, which hides it.
            sent.pairs().forEach(pair -> verified.computeIfAbsent(pair.name(), signed::values));
            match.route().variables().forEach(name -> verified.putIfAbsent(name, List.of()));
            if (!signed.equals(sent) && request.getDispatcherType() != DispatcherType.INCLUDE) {
                queryString = signed.encoded().substring(1);
            }
        }
        for (String name : sealed) {
            Object opened = match.written().get(name);
            verified.put(
                    name,
                    opened instanceof List<?> items
                            ? items
                            : Stream.ofNullable(opened).toList());
        }
        boolean onlyLink = hasOnlyValuesOfLink(request, match);
        return new VerifiedRequest(
                        request,
                        field -> onlyLink || bindsToAny(field, verified.keySet()),
                        header -> headerBindsToAny(header, header.contains(".") ? verified.keySet() : sealed),
                        verified,
                        queryString,
                        onlyLink)
                .withUploads();
    }

    /** Whether the request follows a signed link, rather than sending a form to one. */
    public static boolean hasOnlyValuesOfLink(HttpServletRequest request, MatchResult match) {
        return match.route().options().signed()
                && (request.getMethod().equals("GET") || request.getMethod().equals("HEAD"));
    }

    @Override
    public @Nullable String getQueryString() {
        return queryString;
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        return hidesBody ? new NoBody() : super.getInputStream();
    }

    @Override
    public BufferedReader getReader() throws IOException {
        return hidesBody ? new BufferedReader(Reader.nullReader()) : super.getReader();
    }

    private static final class NoBody extends ServletInputStream {
        @Override
        public int read() {
            return -1;
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            return length == 0 ? 0 : -1;
        }

        @Override
        public boolean isFinished() {
            return true;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            throw new IllegalStateException("The request for a signed link has no body to wait for.");
        }
    }
}
