package io.leadrouter.recipes.slugs;

import io.leadrouter.RouteResolver;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.simple.JdbcClient;

@Configuration(proxyBeanMethods = false)
class SlugConfiguration {

    @Bean
    RouteResolver profileSlugs(JdbcClient db) {
        return new SlugResolver(db, "profiles");
    }

    @Bean
    RouteResolver articleSlugs(JdbcClient db) {
        return new SlugResolver(db, "articles");
    }
}
