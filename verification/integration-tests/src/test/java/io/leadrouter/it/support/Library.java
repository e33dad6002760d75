package io.leadrouter.it.support;

/** A library on the class path whose auto-configuration a {@link Server} leaves out unless it is asked for. */
public enum Library {
    ACTUATOR("actuate|micrometer|health|metrics"),
    SECURITY("security"),
    SPRINGDOC("springdoc"),
    /** Spring Boot 4 would prefer it to Tomcat. */
    JETTY("jetty"),
    JDBC("jdbc|sql|transaction"),
    SCHEMA_TOOLS("jpa|hibernate|flyway|liquibase|quartz");

    /** Words in the names of its classes, which stay the same while Spring Boot moves them between packages. */
    private final String words;

    Library(String words) {
        this.words = words;
    }

    boolean owns(String autoConfiguration) {
        return autoConfiguration.matches("org\\.(?i).*(" + words + ").*");
    }
}
