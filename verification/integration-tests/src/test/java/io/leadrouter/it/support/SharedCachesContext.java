package io.leadrouter.it.support;

import io.leadrouter.it.boot.ServerContext;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;

/** A context that leaves what it has learnt about classes to the next one, which makes a start much shorter. */
final class SharedCachesContext extends ServerContext {

    private static final Map<String, MetadataReader> OF_SPRING = new ConcurrentHashMap<>();

    SharedCachesContext() {
        registerBean(
                "org.springframework.boot.autoconfigure.internalCachingMetadataReaderFactory",
                MetadataReaderFactory.class,
                () -> new SimpleMetadataReaderFactory(this) {
                    @Override
                    public MetadataReader getMetadataReader(String className) throws IOException {
                        MetadataReader known = OF_SPRING.get(className);
                        MetadataReader reader = known != null ? known : super.getMetadataReader(className);
                        if (className.startsWith("org.")) {
                            OF_SPRING.put(className, reader);
                        }
                        return reader;
                    }
                });
    }

    @Override
    protected void resetCommonCaches() {}
}
