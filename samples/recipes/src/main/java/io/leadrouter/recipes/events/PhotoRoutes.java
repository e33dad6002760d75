package io.leadrouter.recipes.events;

import io.leadrouter.RouteConfigurer;
import io.leadrouter.Routes;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.function.ServerResponse;

@Component
class PhotoRoutes implements RouteConfigurer {

    @Override
    public void configure(Routes routes) {
        routes.get("/photos/{id:\\d+}.jpg").name("photo").to(request -> {
            var photo = new ClassPathResource("photos/" + request.pathVariable("id") + ".jpg");
            return photo.exists()
                    ? ServerResponse.ok().contentType(MediaType.IMAGE_JPEG).body(photo)
                    : ServerResponse.notFound().build();
        });
    }
}
