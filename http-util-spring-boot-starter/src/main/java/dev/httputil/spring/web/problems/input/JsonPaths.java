package dev.httputil.spring.web.problems.input;

import dev.httputil.spring.json.JsonFault;
import dev.httputil.spring.json.JsonFault.Reference;
import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.json.JsonMember;
import dev.httputil.spring.json.Subtypes;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.util.ReflectionUtils;

/** Turns a path through Java objects into the path through the JSON that they were read from. */
final class JsonPaths {
    private final JsonMapping json;
    private final Map<Property, Optional<JsonMember>> members = new HashMap<>();
    private final Map<Held, Optional<Subtypes>> subtypes = new HashMap<>();

    private record Property(Class<?> owner, String name) {}

    private record Held(Class<?> type, @Nullable Reference holder) {}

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
        Reference holder = null;
        String prefix = "";
        String suffix = "";
        for (Step step : steps) {
            value = value instanceof Optional<?> optional ? optional.orElse(null) : value;
            if (value != null && step instanceof Step.Property property) {
                JsonMember member = member(value.getClass(), property.name());
                if (member == null || !enterWrapper(path, value.getClass(), holder)) {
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
                holder = member.name() == null ? null : new Reference(value.getClass(), member.name());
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

    /** Completes the path at which Jackson has failed. */
    List<Object> translate(List<Reference> references) {
        List<Object> path = new ArrayList<>();
        Reference holder = null;
        for (Reference reference : references) {
            if (isMember(reference)) {
                if (!enterWrapper(path, reference.from(), holder)) {
                    break;
                }
                holder = reference;
            }
            path.add(reference.key());
        }
        return path;
    }

    /** Returns the ids that would have named a subtype where Jackson has failed. */
    Set<String> idsAt(JsonFault.Value fault) {
        Reference holder = fault.path().stream()
                .filter(JsonPaths::isMember)
                .reduce((outer, inner) -> inner)
                .orElse(null);
        return subtypes(fault.expected(), holder)
                .map(found -> found.ids().keySet())
                .orElse(Set.of());
    }

    private static boolean isMember(Reference reference) {
        return reference.key() instanceof String && !Map.class.isAssignableFrom(reference.from());
    }

    /** Returns false if the value has a wrapper whose name is unknown. */
    private boolean enterWrapper(List<Object> path, Class<?> type, @Nullable Reference holder) {
        Subtypes found = subtypes(type, holder).orElse(null);
        if (found == null || found.wrapper() == Subtypes.Wrapper.NONE) {
            return true;
        }
        Optional<?> step = found.wrapper() == Subtypes.Wrapper.ARRAY ? Optional.of(1) : found.idOf(type);
        step.ifPresent(path::add);
        return step.isPresent();
    }

    private @Nullable JsonMember member(Class<?> owner, String name) {
        return members.computeIfAbsent(new Property(owner, name), key -> introspect(() -> json.member(owner, name)))
                .orElse(null);
    }

    private Optional<Subtypes> subtypes(Class<?> type, @Nullable Reference holder) {
        return subtypes.computeIfAbsent(new Held(type, holder), key -> introspect(() -> json.subtypes(type, holder)));
    }

    /** A class with a deserializer of its own need not make sense as a bean. */
    private static <T> Optional<T> introspect(Supplier<Optional<T>> question) {
        try {
            return question.get();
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
