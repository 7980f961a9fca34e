package dev.httputil.spring.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NativeDetector;
import org.springframework.util.ReflectionUtils;

/** Reads what an object holds. Spring's clients do not tell their transport, and asking would run others' code. */
public final class InstanceFields {
    private InstanceFields() {}

    /** Returns the instance fields by name, without those that the JVM keeps closed. */
    public static Map<String, @Nullable Object> of(Object owner) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Field field : declaredFields(owner.getClass())) {
            if (!Modifier.isStatic(field.getModifiers()) && field.trySetAccessible()) {
                values.putIfAbsent(field.getName(), ReflectionUtils.getField(field, owner));
            }
        }
        return values;
    }

    private static List<Field> declaredFields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        if (NativeDetector.inNativeImage()) {
            return fields;
        }
        try {
            for (Class<?> level = type; level != null; level = level.getSuperclass()) {
                fields.addAll(List.of(level.getDeclaredFields()));
            }
            return fields;
        } catch (LinkageError fieldOfAnAbsentType) {
            return fields;
        }
    }
}
