package io.leadrouter.it.database;

import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import java.util.List;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.ApplicationPidFileWriter;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;

/** An application with each of the usual ways to set up a schema, and a pid file. */
@SpringBootApplication
public class DatabaseApplication {

    @Entity(name = "note")
    static class Note {
        @Id
        long id;
    }

    /** As many applications do, it reads its tables while it starts. */
    @Bean
    InitializingBean tables(JdbcTemplate jdbc, EntityManagerFactory entities) {
        return () -> System.out.println("Tables: " + tablesOf(jdbc));
    }

    static List<String> tablesOf(JdbcTemplate jdbc) {
        return jdbc.queryForList(
                "select table_name from information_schema.tables where table_schema = 'PUBLIC' order by 1",
                String.class);
    }

    public static void main(String[] arguments) {
        new SpringApplicationBuilder(DatabaseApplication.class)
                .listeners(new ApplicationPidFileWriter())
                .run(arguments);
    }
}
