package io.leadrouter.internal.core.table;

import java.lang.reflect.Method;

/** Identifies an action across tables and mappings, which each have their own {@link ActionMethod} for it. */
public record ActionKey(String beanName, Method method) {}
