package dev.httputil.spring.internal;

import java.lang.reflect.Field;
import java.util.Optional;
import org.springframework.util.ReflectionUtils;

/**
 * Reads the few private fields of Spring and its clients that have no getter; docs/architecture.md lists them. A missing
 * field is an empty result, so that a later version costs the detail and not the application.
 */
public final class SpringFields {
    private SpringFields() {}

    public static <T> Optional<T> read(Object target, String name, Class<T> type) {
        Field field = ReflectionUtils.findField(target.getClass(), name);
        if (field == null || !field.trySetAccessible()) {
            return Optional.empty();
        }
        return Optional.ofNullable(ReflectionUtils.getField(field, target))
                .filter(type::isInstance)
                .map(type::cast);
    }
}
