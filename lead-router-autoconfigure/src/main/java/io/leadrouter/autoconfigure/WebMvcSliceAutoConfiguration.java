package io.leadrouter.autoconfigure;

import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Imported only by {@code @WebMvcTest}. Its presence tells the router that most controllers are absent on purpose. */
@AutoConfiguration
final class WebMvcSliceAutoConfiguration {}
