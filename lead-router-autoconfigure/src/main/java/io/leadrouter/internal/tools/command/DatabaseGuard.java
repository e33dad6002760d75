package io.leadrouter.internal.tools.command;

import io.leadrouter.internal.core.reflect.PrivateMember;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.ObjectUtils;

/**
 * Keeps a {@link Command} from changing a database that is not in memory, which a running instance may be using. The beans
 * that create schemas and run migrations stay, since other beans and endpoints depend on them, but they do nothing. It
 * knows them by name, since all those libraries are optional.
 */
final class DatabaseGuard implements BeanPostProcessor {

    private static final String PROPERTY = "lead.router.commands-change-database";

    private static final Pattern IN_MEMORY = Pattern.compile(
            "(?i)jdbc:(?:(?:h2|hsqldb):mem:|derby:memory:|tc:|sqlite:(?:file:)?:memory:|sqlite:.*mode=memory).*");

    /** These do their work in an init method. */
    private static final Set<String> INITIALIZERS = Set.of(
            "AbstractScriptDatabaseInitializer",
            "FlywayMigrationInitializer",
            "Flyway",
            "SpringLiquibase",
            "MultiTenantSpringLiquibase",
            "DataSourceInitializer",
            "ConnectionFactoryInitializer");

    /** These have a map of the provider's settings, by the name of its property. */
    private static final Map<String, String> PROVIDERS = Map.of(
            "AbstractEntityManagerFactoryBean", "jpaPropertyMap", "LocalSessionFactoryBean", "hibernateProperties");

    /** Quartz's factory bean, which stores its jobs and triggers as soon as it is made. */
    private static final String SCHEDULER = "SchedulerAccessor";

    private static final List<String> SCHEMA_ACTIONS = List.of(
            "hibernate.hbm2ddl.auto", "jakarta.persistence.schema-generation.database.action",
            "javax.persistence.schema-generation.database.action", "eclipselink.ddl-generation");

    private final ConfigurableApplicationContext context;

    DatabaseGuard(ConfigurableApplicationContext context) {
        this.context = context;
    }

    static boolean isSwitchedOff(Environment environment) {
        return environment.getProperty(PROPERTY, Boolean.class, false);
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        for (Class<?> type = bean.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().matches("(org\\.springframework|org\\.flywaydb|liquibase)\\..*")) {
                guard(bean, name, type.getSimpleName());
            }
        }
        return bean;
    }

    private void guard(Object bean, String name, String kind) {
        String settings = PROVIDERS.get(kind);
        boolean schedules = kind.equals(SCHEDULER);
        if ((settings == null && !schedules && !INITIALIZERS.contains(kind)) || isInMemory(bean)) {
            return;
        }
        boolean hadWork;
        if (settings != null) {
            hadWork = clearSchemaActions(bean, settings);
        } else {
            hadWork = schedules ? clearJobs(bean) : skipInitMethods(bean, name, kind);
        }
        if (hadWork) {
            System.err.println(
                    "The bean '" + name + "' leaves the database as it is during this command. To let it work, add --"
                            + PROPERTY + "=true.");
        }
    }

    /** Returns whether the settings had asked for one. persistence.xml may ask too, so all are set. */
    @SuppressWarnings("unchecked")
    private static boolean clearSchemaActions(Object bean, String property) {
        Map<Object, Object> settings =
                (Map<Object, Object>) Objects.requireNonNull(new BeanWrapperImpl(bean).getPropertyValue(property));
        boolean asked = false;
        for (String key : SCHEMA_ACTIONS) {
            Object action = settings.put(key, "none");
            asked |= action != null && !action.equals("none") && !action.equals("validate");
        }
        return asked;
    }

    /** Returns whether the scheduler had anything to store. */
    private static boolean clearJobs(Object bean) {
        boolean any = false;
        for (PrivateMember field : List.of(
                PrivateMember.JOB_DETAILS, PrivateMember.TRIGGERS, PrivateMember.CALENDARS, PrivateMember.JOB_FILES)) {
            any |= !ObjectUtils.isEmpty(field.in(bean, Object.class));
            field.clear(bean);
        }
        return any;
    }

    /** Spring calls no init or destroy method that a bean's definition marks as somebody else's business. */
    private boolean skipInitMethods(Object bean, String name, String kind) {
        if (!context.getBeanFactory().containsBeanDefinition(name)
                || !(context.getBeanFactory().getMergedBeanDefinition(name) instanceof RootBeanDefinition definition)) {
            return false;
        }
        String[] named = Objects.requireNonNullElse(definition.getInitMethodNames(), new String[0]);
        Arrays.stream(named).forEach(definition::registerExternallyManagedInitMethod);
        definition.registerExternallyManagedInitMethod("afterPropertiesSet");
        if (kind.endsWith("Initializer")) {
            // Such a bean may also have a script that cleans the database at the end.
            definition.registerExternallyManagedDestroyMethod("destroy");
        }
        // Spring Boot makes its script initializer whether there are scripts or not.
        return named.length > 0 || (bean instanceof InitializingBean && !name.endsWith("ScriptDatabaseInitializer"));
    }

    /** False also where it cannot be told. */
    private boolean isInMemory(Object bean) {
        DataSource source = dataSourceOf(bean);
        if (source == null) {
            // Without a URL, Spring Boot makes an H2 database in memory. The application's own factory may be for any
            // other.
            return "H2".equals(read(bean, "connectionFactory.metadata.name"))
                    && context.getEnvironment()
                            .getProperty("spring.r2dbc.url", ":h2:mem:")
                            .contains(":h2:mem:");
        }
        // The usual pools tell their URL, so a database that is down is not waited for.
        for (String property : List.of("jdbcUrl", "url")) {
            if (read(source, property) instanceof String url) {
                return IN_MEMORY.matcher(url).matches();
            }
        }
        try (Connection connection = source.getConnection()) {
            return IN_MEMORY.matcher(connection.getMetaData().getURL()).matches();
        } catch (SQLException | RuntimeException unreachable) {
            return false;
        }
    }

    private static @Nullable DataSource dataSourceOf(@Nullable Object bean) {
        if (bean == null || bean instanceof DataSource) {
            return (DataSource) bean;
        }
        return Stream.of("dataSource", "flyway", "configuration")
                .map(property -> dataSourceOf(read(bean, property)))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Some of these beans have no public getter. */
    private static @Nullable Object read(Object bean, String property) {
        int dot = property.indexOf('.');
        if (dot > 0) {
            Object owner = read(bean, property.substring(0, dot));
            return owner == null ? null : read(owner, property.substring(dot + 1));
        }
        for (PropertyAccessor accessor : List.of(new BeanWrapperImpl(bean), new DirectFieldAccessor(bean))) {
            try {
                return accessor.getPropertyValue(property);
            } catch (RuntimeException absentOrHidden) {
                LogFactory.getLog(DatabaseGuard.class).trace(absentOrHidden);
            }
        }
        return null;
    }
}
