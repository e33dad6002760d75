package io.leadrouter.internal.problem;

/** What a check does about its findings. */
public enum Severity {
    FAIL,
    WARN,
    IGNORE
}
