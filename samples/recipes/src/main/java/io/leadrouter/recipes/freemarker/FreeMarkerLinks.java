package io.leadrouter.recipes.freemarker;

import io.leadrouter.LinkGenerator;
import org.springframework.boot.freemarker.autoconfigure.FreeMarkerVariablesCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

@Configuration(proxyBeanMethods = false)
class FreeMarkerLinks {

    @Bean
    FreeMarkerVariablesCustomizer linksVariable(LinkGenerator links) {
        return variables -> variables.put("links", links);
    }
}
