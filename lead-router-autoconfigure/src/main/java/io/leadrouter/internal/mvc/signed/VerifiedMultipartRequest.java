package io.leadrouter.internal.mvc.signed;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Enumeration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.multipart.support.StandardMultipartHttpServletRequest;
import org.springframework.web.util.WebUtils;

/**
 * A {@link VerifiedRequest} with uploads. Spring unwraps a request until it finds the type that an argument asks for, so
 * the multipart request has to be the outermost one.
 */
public final class VerifiedMultipartRequest extends StandardMultipartHttpServletRequest {

    private final VerifiedRequest verified;
    private final MultipartHttpServletRequest sent;

    private VerifiedMultipartRequest(VerifiedRequest verified, MultipartHttpServletRequest sent) {
        super(verified, true);
        this.verified = verified;
        this.sent = sent;
    }

    public static HttpServletRequest ifMultipart(VerifiedRequest verified) {
        MultipartHttpServletRequest sent = WebUtils.getNativeRequest(verified, MultipartHttpServletRequest.class);
        return sent == null ? verified : new VerifiedMultipartRequest(verified, sent);
    }

    /** Leaves out a file that has the name of a verified value, since Spring would bind it in that value's place. */
    @Override
    protected void initializeMultipart() {
        MultiValueMap<String, MultipartFile> files = new LinkedMultiValueMap<>(sent.getMultiFileMap());
        files.keySet().removeIf(verified::hides);
        setMultipartFiles(files);
    }

    @Override
    public Enumeration<String> getParameterNames() {
        return verified.getParameterNames();
    }

    @Override
    public Map<String, String[]> getParameterMap() {
        return verified.getParameterMap();
    }

    @Override
    public @Nullable String getMultipartContentType(String name) {
        return verified.hides(name) ? null : sent.getMultipartContentType(name);
    }

    @Override
    public @Nullable HttpHeaders getMultipartHeaders(String name) {
        return verified.hides(name) ? null : sent.getMultipartHeaders(name);
    }
}
