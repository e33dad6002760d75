package io.leadrouter.internal.core.problem;

/** What a check does about its findings. */
public enum Severity {
    FAIL,
    WARN,
    IGNORE
}
