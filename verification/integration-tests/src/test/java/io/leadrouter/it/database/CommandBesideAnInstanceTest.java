package io.leadrouter.it.database;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.it.support.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A command starts the application, and must leave alone what a running instance has. */
class CommandBesideAnInstanceTest {

    private static final String[] MADE_AT_STARTUP = {"BY_FLYWAY", "BY_LIQUIBASE", "BY_SCRIPT", "NOTE"};

    @TempDir
    Path folder;

    private String print(String url, String... more) throws Exception {
        Files.writeString(
                Files.createDirectory(folder.resolve("flyway")).resolve("V2__table.sql"),
                "create table by_flyway (id int)");
        Files.writeString(
                folder.resolve("changes.sql"),
                "--liquibase formatted sql\n--changeset a:1\ncreate table by_liquibase (id int);");
        Files.writeString(folder.resolve("script.sql"), "create table by_script (id int)");
        String[] settings = {
            "--lead.router.print",
            "--spring.datasource.url=" + url,
            "--spring.datasource.username=sa",
            "--spring.jpa.hibernate.ddl-auto=create-drop",
            "--spring.flyway.locations=classpath:flyway",
            "--spring.flyway.baseline-on-migrate=true",
            "--spring.liquibase.change-log=classpath:changes.sql",
            "--spring.liquibase.analytics-enabled=false",
            "--spring.sql.init.mode=always",
            "--spring.sql.init.schema-locations=classpath:script.sql",
            "--spring.pid.file=" + folder.resolve("application.pid")
        };
        return new Jvm(
                        folder,
                        "jdbc",
                        "jpa",
                        "hibernate-core",
                        "hibernate-commons",
                        "hibernate-models",
                        "boot-hibernate",
                        "spring-orm",
                        "aspect",
                        "flyway",
                        "liquibase",
                        "boot-sql",
                        "transaction",
                        "persistence",
                        "spring-tx",
                        "Hikari",
                        "h2-")
                .add(folder)
                .option("-Dliquibase.analytics.enabled=false")
                .run(DatabaseApplication.class.getName(), settings, more);
    }

    @Test
    void aDatabaseInAFileAndThePidFileStayAsTheyAre() throws Exception {
        String url = "jdbc:h2:" + folder.resolve("notes");
        JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url, "sa", ""));
        jdbc.execute("create table note (id bigint primary key); insert into note values (7)");
        Files.writeString(folder.resolve("application.pid"), "4711");

        assertThat(print(url))
                .contains(
                        "'entityManagerFactory' leaves the database as it is",
                        "--lead.router.commands-change-database=true");

        assertThat(DatabaseApplication.tablesOf(jdbc)).containsExactly("NOTE");
        assertThat(jdbc.queryForList("select id from note", Integer.class)).containsExactly(7);
        assertThat(folder.resolve("application.pid")).hasContent("4711");
    }

    @Test
    void aDatabaseInMemoryIsSetUp() throws Exception {
        assertThat(print("jdbc:h2:mem:notes")).contains(MADE_AT_STARTUP).doesNotContain("leaves the database");
    }

    @Test
    void soIsAnyOtherOnRequest() throws Exception {
        assertThat(print("jdbc:h2:" + folder.resolve("notes"), "--lead.router.commands-change-database=true"))
                .contains(MADE_AT_STARTUP);
    }
}
