package dev.httputil.spring.web.parameters;

import dev.httputil.status.StatusCode;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.GenericConverter;

/** Reads a status in a query or path as the number that JSON and springdoc have for it. Spring takes only its name. */
final class StatusCodeConverter implements GenericConverter {
    @Override
    public Set<ConvertiblePair> getConvertibleTypes() {
        return Set.of(new ConvertiblePair(String.class, StatusCode.class));
    }

    @Override
    public @Nullable Object convert(@Nullable Object source, TypeDescriptor sourceType, TypeDescriptor target) {
        return source instanceof String text && !text.isEmpty() ? StatusCode.fromString(text) : null;
    }
}
