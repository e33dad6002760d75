package io.leadrouter.it.boot;

import org.springframework.boot.web.servlet.context.AnnotationConfigServletWebServerApplicationContext;

/** The context of a servlet application, which each version of Spring Boot has in another package. */
public class ServerContext extends AnnotationConfigServletWebServerApplicationContext {}
