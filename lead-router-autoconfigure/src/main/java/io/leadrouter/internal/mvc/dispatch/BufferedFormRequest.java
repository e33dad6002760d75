package io.leadrouter.internal.mvc.dispatch;

import io.leadrouter.internal.mvc.request.ServerLimits;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StreamUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.util.WebUtils;

/**
 * A form POST whose body has been read into memory, so that it can still be read both as parameters and as a stream. The
 * server no longer parses such a body, so this does, within the server's limits.
 */
final class BufferedFormRequest extends HttpServletRequestWrapper {

    /**
     * Thrown for a form that cannot be parsed. {@link MethodOverrideFilter} catches it, since no exception resolver
     * answers when a filter has asked for the fields.
     */
    static final class BadForm extends ResponseStatusException {
        BadForm(int status, String reason) {
            super(HttpStatusCode.valueOf(status), reason);
        }
    }

    private static final String ATTRIBUTE = BufferedFormRequest.class.getName();

    private final byte[] buffer;
    private final boolean whole;
    private final ServerLimits limits;
    private final ServletInputStream body;
    private @Nullable BufferedReader reader;
    private @Nullable MultiValueMap<String, String> fields;

    private BufferedFormRequest(HttpServletRequest request, byte[] buffer, boolean whole, ServerLimits limits)
            throws IOException {
        super(request);
        this.buffer = buffer;
        this.whole = whole;
        this.limits = limits;
        InputStream start = new ByteArrayInputStream(buffer);
        this.body = new Replay(whole ? start : new SequenceInputStream(start, request.getInputStream()));
    }

    /**
     * Buffers the body, and returns the request to go on with. If earlier filters have wrapped the request, the buffer
     * goes beneath their wrappers, which may clean or add parameters, and the same request is returned. Nothing is
     * buffered if the body has been read, or if it may be too large and the server has no limit on forms.
     *
     * @return null for a form that the server would refuse to parse, whose parameters must not be asked for
     */
    static @Nullable HttpServletRequest keepBody(HttpServletRequest request, ServerLimits limits) throws IOException {
        int maxSize = (int)
                (limits.formSize() < 0
                        ? DataSize.ofMegabytes(2).toBytes()
                        : Math.min(limits.formSize(), Integer.MAX_VALUE - 16));
        long length = request.getContentLengthLong();
        if (length > maxSize || (length < 0 && limits.formSize() < 0)) {
            return limits.formSize() < 0 ? request : null;
        }
        ServletRequestWrapper innermost = null;
        ServletRequest own = request;
        for (; own instanceof ServletRequestWrapper wrapper; own = wrapper.getRequest()) {
            innermost = wrapper;
        }
        byte[] buffer;
        try {
            buffer = own.getInputStream().readNBytes(maxSize + 1);
        } catch (IllegalStateException readAsText) {
            return request;
        }
        if (buffer.length == 0) {
            return request;
        }
        BufferedFormRequest buffered =
                new BufferedFormRequest((HttpServletRequest) own, buffer, buffer.length <= maxSize, limits);
        request.setAttribute(ATTRIBUTE, buffered);
        if (innermost == null) {
            return buffered;
        }
        innermost.setRequest(buffered);
        return request;
    }

    /**
     * Drains the body and keeps the fields. Spring's {@code FormContentFilter} would otherwise add them again from the
     * body of a PUT, PATCH or DELETE.
     */
    static void discardBody(HttpServletRequest request) throws IOException {
        if (request.getAttribute(ATTRIBUTE) instanceof BufferedFormRequest kept) {
            StreamUtils.drain(kept.body);
        }
    }

    /** Gives the form's fields back to an error dispatch, for which the server uses its own, unwrapped request. */
    static HttpServletRequest withKeptFields(HttpServletRequest error) throws IOException {
        return error.getAttribute(ATTRIBUTE) instanceof BufferedFormRequest first
                        && first.fields != null
                        && WebUtils.getNativeRequest(error, BufferedFormRequest.class) == null
                ? new BufferedFormRequest(error, first.buffer, true, first.limits)
                : error;
    }

    /**
     * Whether the wrapped request has the fields already. MockMvc gives them as parameters although the stream has them
     * too.
     */
    private boolean hasFieldsAsParameters() {
        int values = super.getParameterMap().values().stream()
                .mapToInt(each -> each.length)
                .sum();
        return values > StringUtils.tokenizeToStringArray(getQueryString(), "&").length;
    }

    private MultiValueMap<String, String> fields() {
        MultiValueMap<String, String> known = fields;
        if (known == null) {
            known = hasFieldsAsParameters() ? new LinkedMultiValueMap<>() : parse();
            fields = known;
        }
        return known;
    }

    private MultiValueMap<String, String> parse() {
        MultiValueMap<String, String> parsed = new LinkedMultiValueMap<>();
        if (!whole) {
            refuse(413, "The form is too large");
            return parsed;
        }
        Charset charset = charset();
        StringTokenizer pairs = new StringTokenizer(new String(buffer, charset), "&");
        for (int count = 0; pairs.hasMoreTokens(); count++) {
            if (count == limits.formFields()) {
                refuse(400, "The form has too many fields");
                break;
            }
            String[] pair = pairs.nextToken().split("=", 2);
            try {
                if (!pair[0].isEmpty()) {
                    parsed.add(
                            URLDecoder.decode(pair[0], charset),
                            pair.length > 1 ? URLDecoder.decode(pair[1], charset) : "");
                }
            } catch (IllegalArgumentException badEscape) {
                refuse(400, "The form has a bad escape");
            }
        }
        return parsed;
    }

    private void refuse(int status, String reason) {
        if (!limits.skipsBadFields()) {
            throw new BadForm(status, reason);
        }
    }

    private Charset charset() {
        try {
            return Charset.forName(
                    Objects.requireNonNullElse(getCharacterEncoding(), WebUtils.DEFAULT_CHARACTER_ENCODING));
        } catch (IllegalArgumentException unknown) {
            return StandardCharsets.ISO_8859_1;
        }
    }

    /** Has the fields parsed again, so that a later filter's encoding applies as if nobody had read them. */
    @Override
    public void setCharacterEncoding(String encoding) throws UnsupportedEncodingException {
        super.setCharacterEncoding(encoding);
        fields = null;
    }

    @Override
    public @Nullable String getParameter(String name) {
        String inQuery = super.getParameter(name);
        String inForm = fields().getFirst(name);
        return inQuery != null ? inQuery : inForm;
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        List<String> inForm = fields().get(name);
        return StringUtils.concatenateStringArrays(
                super.getParameterValues(name), inForm == null ? null : inForm.toArray(String[]::new));
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Map<String, String[]> all = new LinkedHashMap<>(super.getParameterMap());
        fields().keySet().forEach(name -> all.put(name, getParameterValues(name)));
        return Collections.unmodifiableMap(all);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public ServletInputStream getInputStream() {
        return body;
    }

    @Override
    public BufferedReader getReader() {
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(body, charset()));
        }
        return reader;
    }

    private static final class Replay extends ServletInputStream {

        private final InputStream bytes;
        private boolean finished;

        Replay(InputStream bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read() throws IOException {
            int next = bytes.read();
            finished = next < 0;
            return next;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = bytes.read(into, offset, length);
            finished = count < 0;
            return count;
        }

        @Override
        public boolean isFinished() {
            return finished;
        }

        @Override
        public boolean isReady() {
            return !finished;
        }

        @Override
        public void setReadListener(ReadListener listener) {
            try {
                listener.onDataAvailable();
                listener.onAllDataRead();
            } catch (IOException failed) {
                listener.onError(failed);
            }
        }
    }
}
