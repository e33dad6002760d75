package io.leadrouter.internal.mvc.request;

import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;

/** The version condition of Spring Framework 7. With Spring 6, no mapping has one. */
public final class ApiVersionConditions {

    public static final boolean SUPPORTED = ClassUtils.isPresent(
            "org.springframework.web.accept.ApiVersionStrategy", ApiVersionConditions.class.getClassLoader());

    private ApiVersionConditions() {}

    /** As it was written, with its "+". */
    public static @Nullable String versionOf(RequestMappingInfo info) {
        // The condition shows its "+" only in its text.
        return !SUPPORTED || info.getVersionCondition().isEmpty()
                ? null
                : info.getVersionCondition().toString().replaceAll("^\\[|]$", "");
    }
}
