/** Reads routes from Spring Boot's property sources and from included YAML files. Boot's Binder is not used for them: it merges keys that differ only in case, splits regexes at commas and misses unknown keys in nested lists. */
@NullMarked
package io.leadrouter.internal.yaml;

import org.jspecify.annotations.NullMarked;
