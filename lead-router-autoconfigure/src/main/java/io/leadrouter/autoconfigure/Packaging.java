package io.leadrouter.autoconfigure;

import java.security.CodeSource;
import java.util.regex.Pattern;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationContextInitializedEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.core.NativeDetector;

/**
 * Tells a packaged application, whose main class comes from a jar or a war, from one in development. A test runner's main class
 * is in a jar too, so the classes that the application starts from must be packaged as well.
 */
final class Packaging implements ApplicationListener<ApplicationContextInitializedEvent> {
    private static final String MARKER = "leadRouterPackaged";

    /** A servlet container and a buildpack unpack the archive, but keep these folders. */
    private static final Pattern IN_ARCHIVE =
            Pattern.compile(".*(\\.[jw]ar(/?!.*)?|/(BOOT|WEB)-INF/classes/?)", Pattern.CASE_INSENSITIVE);

    static boolean isPackaged(ConfigurableListableBeanFactory beans) {
        return beans.containsSingleton(MARKER);
    }

    @Override
    public void onApplicationEvent(ApplicationContextInitializedEvent event) {
        SpringApplication application = event.getSpringApplication();
        Class<?> main = application.getMainApplicationClass();
        boolean packaged = main != null && isInArchive(main);
        for (Object source : application.getAllSources()) {
            packaged &= !(source instanceof Class<?> type) || isInArchive(type);
        }
        if (packaged || NativeDetector.inNativeImage()) {
            event.getApplicationContext().getBeanFactory().registerSingleton(MARKER, new Marker());
        }
    }

    private static boolean isInArchive(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null
                || source.getLocation() == null
                || IN_ARCHIVE.matcher(source.getLocation().toString()).matches();
    }

    private record Marker() {}
}
