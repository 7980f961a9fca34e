package dev.httputil.spring.web.problems.input;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.json.JsonMember;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.util.ReflectionUtils;

/** Turns a path through Java objects into the path through the JSON that they were read from. */
final class JsonPaths {
    private final JsonMapping json;
    private final Map<Property, Optional<JsonMember>> members = new HashMap<>();

    private record Property(Class<?> owner, String name) {}

    JsonPaths(JsonMapping json) {
        this.json = json;
    }

    /**
     * Follows the objects themselves, since a subtype has names of its own. Where a step has no counterpart, as into a
     * set or a computed property, the path ends at what holds the value.
     */
    List<Object> translate(@Nullable Object root, List<Step> steps) {
        List<Object> path = new ArrayList<>();
        Object value = root;
        String prefix = "";
        String suffix = "";
        for (Step step : steps) {
            value = value instanceof Optional<?> optional ? optional.orElse(null) : value;
            if (value != null && step instanceof Step.Property property) {
                JsonMember member = member(value.getClass(), property.name());
                if (member == null) {
                    break;
                }
                if (member.name() == null) {
                    prefix += member.prefix();
                    suffix = member.suffix() + suffix;
                } else {
                    path.add(prefix + member.name() + suffix);
                    prefix = "";
                    suffix = "";
                }
                value = read(value, property.name());
            } else if (step instanceof Step.Element element && element.key() != null) {
                String key = element.key().toString();
                if (value instanceof Map<?, ?> map) {
                    path.add(key);
                    value = map.get(element.key());
                } else if (elements(value) != null && key.matches("[0-9]{1,9}")) {
                    path.add(Integer.valueOf(key));
                    value = elementAt(elements(value), Integer.parseInt(key));
                } else {
                    break;
                }
            } else {
                break;
            }
        }
        return path;
    }

    private @Nullable JsonMember member(Class<?> owner, String name) {
        return members.computeIfAbsent(new Property(owner, name), this::introspect)
                .orElse(null);
    }

    /** A class with a deserializer of its own need not make sense as a bean. */
    private Optional<JsonMember> introspect(Property property) {
        try {
            return json.member(property.owner(), property.name());
        } catch (RuntimeException noBean) {
            return Optional.empty();
        }
    }

    private static @Nullable List<?> elements(@Nullable Object value) {
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return value instanceof List<?> list ? list : null;
    }

    private static @Nullable Object elementAt(@Nullable List<?> elements, int index) {
        return elements != null && index < elements.size() ? elements.get(index) : null;
    }

    private static @Nullable Object read(Object owner, String property) {
        try {
            return (ReflectionUtils.findField(owner.getClass(), property) != null
                            ? PropertyAccessorFactory.forDirectFieldAccess(owner)
                            : PropertyAccessorFactory.forBeanPropertyAccess(owner))
                    .getPropertyValue(property);
        } catch (BeansException | InaccessibleObjectException unreadable) {
            return null;
        }
    }
}
