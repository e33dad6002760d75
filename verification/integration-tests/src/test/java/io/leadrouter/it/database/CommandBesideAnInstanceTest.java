package io.leadrouter.it.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.leadrouter.it.support.Jvm;
import io.leadrouter.it.support.Library;
import io.leadrouter.it.support.Server;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.quartz.CronScheduleBuilder;
import org.quartz.JobBuilder;
import org.quartz.JobDetail;
import org.quartz.Trigger;
import org.quartz.TriggerBuilder;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A command starts the application, and must leave alone what a running instance has. */
@ExtendWith(OutputCaptureExtension.class)
class CommandBesideAnInstanceTest {

    private static final String[] MADE_AT_STARTUP = {"BY_FLYWAY", "BY_LIQUIBASE", "BY_SCRIPT", "NOTE"};

    @TempDir
    Path folder;

    /** The properties that ask for a command, and for each way to set up the database. */
    private List<String> settings(String url) throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("flyway")).resolve("V2__table.sql"),
                "create table by_flyway (id int)");
        Files.writeString(
                folder.resolve("changes.sql"),
                "--liquibase formatted sql\n--changeset a:1\ncreate table by_liquibase (id int);");
        Files.writeString(folder.resolve("script.sql"), "create table by_script (id int)");
        return List.of(
                "--lead.router.print=true",
                "--spring.datasource.url=" + url,
                "--spring.datasource.username=sa",
                "--spring.jpa.hibernate.ddl-auto=create-drop",
                "--spring.flyway.locations=classpath:flyway",
                "--spring.flyway.baseline-on-migrate=true",
                "--spring.liquibase.change-log=classpath:changes.sql",
                "--spring.liquibase.analytics-enabled=false",
                "--spring.sql.init.mode=always",
                "--spring.sql.init.schema-locations=classpath:script.sql",
                "--spring.pid.file=" + folder.resolve("application.pid"));
    }

    private String print(String url) throws Exception {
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
                .run(DatabaseApplication.class.getName(), settings(url).toArray(String[]::new));
    }

    static class Stop implements SmartInitializingSingleton {
        @Override
        public void afterSingletonsInstantiated() {
            throw new SpringApplication.AbandonedRunException();
        }
    }

    /** Creates the beans in this JVM, and stops short of the command, which would end it. */
    private void createBeans(String url, String... more) throws IOException {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Server.Plan plan = Server.of("logging.level.root: info")
                    .with(Library.JDBC, Library.SCHEMA_TOOLS)
                    .loader(loader)
                    .beans(DatabaseApplication.class, Stop.class)
                    .arguments(settings(url).toArray(String[]::new))
                    .properties(more);

            assertThatThrownBy(plan::start).isInstanceOf(SpringApplication.AbandonedRunException.class);
        }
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
    void aDatabaseInMemoryIsSetUp(CapturedOutput output) throws Exception {
        createBeans("jdbc:h2:mem:notes");

        assertThat(output).contains(MADE_AT_STARTUP).doesNotContain("leaves the database");
    }

    @Test
    void soIsAnyOtherOnRequest(CapturedOutput output) throws Exception {
        createBeans("jdbc:h2:" + folder.resolve("notes"), "lead.router.commands-change-database=true");

        assertThat(output).contains(MADE_AT_STARTUP);
    }

    public static class Mailing implements org.quartz.Job {
        @Override
        public void execute(org.quartz.JobExecutionContext context) {}
    }

    static class Jobs {
        @Bean
        JobDetail mailing() {
            return JobBuilder.newJob(Mailing.class)
                    .withIdentity("mailing")
                    .storeDurably()
                    .build();
        }

        @Bean
        Trigger nightly(JobDetail mailing, @Value("${cron}") String cron) {
            return TriggerBuilder.newTrigger()
                    .forJob(mailing)
                    .withIdentity("nightly")
                    .withSchedule(CronScheduleBuilder.cronSchedule(cron))
                    .build();
        }
    }

    @Test
    void quartzStoresNoJobAndKeepsItsCron() {
        String url = "jdbc:h2:" + folder.resolve("jobs") + ";DB_CLOSE_DELAY=5";
        Supplier<Server.Plan> plan = () -> Server.of("""
            spring.quartz: { job-store-type: jdbc, overwrite-existing-jobs: true, auto-startup: false }
            spring.flyway.enabled: false
            spring.liquibase.enabled: false
            """)
                .with(Library.JDBC, Library.SCHEMA_TOOLS)
                .beans(Jobs.class)
                .properties("spring.datasource.url=" + url, "spring.datasource.username=sa");
        plan.get()
                .arguments("--cron=0 0 1 * * ?", "--spring.quartz.jdbc.initialize-schema=always")
                .start()
                .close();

        assertThatThrownBy(plan.get().beans(Stop.class).arguments("--cron=0 0 2 * * ?", "--lead.router.print")::start)
                .isInstanceOf(SpringApplication.AbandonedRunException.class);

        assertThat(new JdbcTemplate(new DriverManagerDataSource(url, "sa", ""))
                        .queryForList("select cron_expression from qrtz_cron_triggers", String.class))
                .containsExactly("0 0 1 * * ?");
    }
}
