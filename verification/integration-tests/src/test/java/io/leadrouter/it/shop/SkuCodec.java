package io.leadrouter.it.shop;

import io.leadrouter.ParamCodec;
import java.util.Locale;
import java.util.Optional;
import org.springframework.stereotype.Component;

@Component
class SkuCodec implements ParamCodec {

    @Override
    public String name() {
        return "sku";
    }

    @Override
    public String encode(Object value) {
        return value.toString().toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<Object> decode(String text) {
        return Optional.of(text.toUpperCase(Locale.ROOT));
    }
}
