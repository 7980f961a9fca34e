package dev.httputil.spring.json;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Reads {@link JsonTypeInfo}, which Jackson 2 and 3 share. */
final class JacksonSubtypes {
    private JacksonSubtypes() {}

    /** Takes what Jackson knows of the hierarchy, in which a class may stand both with a name and without. */
    static <T> Optional<Subtypes> of(
            Class<?> type,
            @Nullable JsonTypeInfo info,
            List<T> known,
            Function<T, Class<?>> classOf,
            Function<T, @Nullable String> nameOf) {
        if (info == null || info.use() == JsonTypeInfo.Id.NONE || info.use() == JsonTypeInfo.Id.DEDUCTION) {
            return Optional.empty();
        }
        Set<Class<?>> named = known.stream()
                .filter(each -> nameOf.apply(each) != null)
                .map(classOf)
                .collect(Collectors.toSet());
        Map<String, Class<?>> ids = new LinkedHashMap<>();
        for (T each : info.use().name().endsWith("NAME") ? known : List.<T>of()) {
            Class<?> subtype = classOf.apply(each);
            String name = nameOf.apply(each);
            if (type.isAssignableFrom(subtype)
                    && (name != null || !(named.contains(subtype) || Modifier.isAbstract(subtype.getModifiers())))) {
                ids.put(name != null ? name : defaultId(subtype, info), subtype);
            }
        }
        Subtypes.Wrapper wrapper = switch (info.include()) {
            case WRAPPER_OBJECT -> Subtypes.Wrapper.OBJECT;
            case WRAPPER_ARRAY -> Subtypes.Wrapper.ARRAY;
            default -> Subtypes.Wrapper.NONE;
        };
        return Optional.of(new Subtypes(wrapper, ids));
    }

    private static String defaultId(Class<?> subtype, JsonTypeInfo info) {
        return info.use() == JsonTypeInfo.Id.NAME ? StringUtils.unqualify(subtype.getName()) : subtype.getSimpleName();
    }
}
