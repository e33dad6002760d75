package io.leadrouter.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import io.leadrouter.support.App;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.env.ConfigurableEnvironment;

class LeadRouterPropertiesTest {

    @Test
    void withoutPropertiesTheDefaultsAreWhatBindingWouldGive() {
        try (App app = App.start("")) {
            assertThat(app.bean(ApplicationRouterContext.class).properties)
                    .isSameAs(LeadRouterProperties.DEFAULTS)
                    .isEqualTo(app.bean(LeadRouterProperties.class));
        }
    }

    static class Placeholders {
        @Bean
        static PropertySourcesPlaceholderConfigurer placeholders() {
            Properties properties = new Properties();
            properties.setProperty("lead.router.base-path", "/shop");
            PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
            configurer.setProperties(properties);
            return configurer;
        }
    }

    @Test
    void thoseOfAPlaceholderConfigurerCount() {
        try (App app = App.start("", Placeholders.class)) {
            assertThat(app.bean(ApplicationRouterContext.class).properties.basePath())
                    .isEqualTo("/shop");
        }
    }

    static class PlaceholdersOfEnvironment {
        @Bean
        static PropertySourcesPlaceholderConfigurer placeholders(ConfigurableEnvironment environment) {
            PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
            configurer.setPropertySources(environment.getPropertySources());
            return configurer;
        }
    }

    @Test
    void aConfigurerMayHoldTheEnvironmentsOwnSources() {
        try (App app = App.start("", PlaceholdersOfEnvironment.class)) {
            assertThat(app.bean(ApplicationRouterContext.class).properties).isEqualTo(LeadRouterProperties.DEFAULTS);
        }
    }
}
