package io.leadrouter.internal.mvc.request;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.multipart.support.StandardMultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;

/** A request without what a client has sent in the place of values that the server vouches for. */
public class MaskedRequest extends HttpServletRequestWrapper {
    private final Predicate<String> hidesField;
    private final Predicate<String> hidesHeader;
    private final Map<String, List<?>> replacements;

    /**
     * @param hidesField tests the name of a parameter, a part or an upload
     * @param replacements the parameters that the request has instead
     */
    public MaskedRequest(
            HttpServletRequest request,
            Predicate<String> hidesField,
            Predicate<String> hidesHeader,
            Map<String, List<?>> replacements) {
        super(request);
        this.hidesField = hidesField;
        this.hidesHeader = hidesHeader;
        this.replacements = replacements;
    }

    /**
     * Whether Spring binds a parameter to the property of one of these names. For {@code email} it also reads {@code Email},
     * {@code email[]}, {@code email[0]}, {@code email.x}, {@code !email} and {@code _email}.
     */
    public static boolean bindsToAny(String sent, Collection<String> names) {
        boolean marked = sent.startsWith("!") || sent.startsWith("_");
        return names.stream()
                .anyMatch(name ->
                        startsWithProperty(sent, name) || (marked && startsWithProperty(sent.substring(1), name)));
    }

    /** Spring fills an object's property from a header of its name, dashes aside, when no parameter has it. */
    public static boolean headerBindsToAny(String header, Collection<String> names) {
        return bindsToAny(header, names) || bindsToAny(header.replace("-", ""), names);
    }

    private static boolean startsWithProperty(String path, String name) {
        return StringUtils.startsWithIgnoreCase(path, name)
                && (path.length() == name.length() || "[.".indexOf(path.charAt(name.length())) >= 0);
    }

    /** Spring unwraps a request until it finds the type that an argument asks for, so a multipart request has to be the outermost one. */
    public HttpServletRequest withUploads() {
        MultipartHttpServletRequest sent = WebUtils.getNativeRequest(this, MultipartHttpServletRequest.class);
        return sent == null ? this : new Uploads(sent);
    }

    @Override
    public Collection<Part> getParts() throws IOException, ServletException {
        return super.getParts().stream()
                .filter(part -> !hidesField.test(part.getName()))
                .toList();
    }

    @Override
    public @Nullable Part getPart(String name) throws IOException, ServletException {
        return hidesField.test(name) ? null : super.getPart(name);
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        Map<String, String[]> parameters = new LinkedHashMap<>(super.getParameterMap());
        parameters.keySet().removeIf(hidesField);
        replacements.keySet().forEach(name -> parameters.compute(name, (key, sent) -> getParameterValues(name)));
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        List<?> own = replacements.getOrDefault(name, List.of());
        if (!own.isEmpty()) {
            return own.stream().map(Object::toString).toArray(String[]::new);
        }
        return hidesField.test(name) ? null : super.getParameterValues(name);
    }

    @Override
    public @Nullable String getParameter(String name) {
        String[] values = getParameterValues(name);
        return values == null || values.length == 0 ? null : values[0];
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return Collections.enumeration(getParameterMap().keySet());
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        List<String> names = Collections.list(super.getHeaderNames());
        names.removeIf(hidesHeader);
        return Collections.enumeration(names);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return hidesHeader.test(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
    }

    @Override
    public @Nullable String getHeader(String name) {
        return hidesHeader.test(name) ? null : super.getHeader(name);
    }

    private final class Uploads extends StandardMultipartHttpServletRequest {
        private final MultipartHttpServletRequest sent;

        Uploads(MultipartHttpServletRequest sent) {
            super(MaskedRequest.this, true);
            this.sent = sent;
        }

        @Override
        protected void initializeMultipart() {
            MultiValueMap<String, MultipartFile> files =
                    new LinkedMultiValueMap<>(new LinkedHashMap<>(sent.getMultiFileMap()));
            files.keySet().removeIf(hidesField);
            setMultipartFiles(files);
        }

        @Override
        public Enumeration<String> getParameterNames() {
            return MaskedRequest.this.getParameterNames();
        }

        @Override
        public Map<String, String[]> getParameterMap() {
            return MaskedRequest.this.getParameterMap();
        }

        @Override
        public @Nullable String getMultipartContentType(String name) {
            return hidesField.test(name) ? null : sent.getMultipartContentType(name);
        }

        @Override
        public @Nullable HttpHeaders getMultipartHeaders(String name) {
            return hidesField.test(name) ? null : sent.getMultipartHeaders(name);
        }
    }
}
