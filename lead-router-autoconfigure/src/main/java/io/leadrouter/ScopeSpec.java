package io.leadrouter;

/** The settings of a scope, from {@link Routes#defineScope}. Not meant to be implemented by applications. */
public interface ScopeSpec extends GroupSettings<ScopeSpec> {}
