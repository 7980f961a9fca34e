package dev.httputil.spring.web.problems.input;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.BindParam;

/** Gives a model attribute's property the name that it has in the query or form. */
final class FormNames {
    private FormNames() {}

    static String translate(@Nullable Class<?> attribute, String path) {
        String property = path.split("[.\\[]", 2)[0];
        return Optional.ofNullable(attribute)
                .flatMap(type -> boundName(type, property))
                .map(name -> name + path.substring(property.length()))
                .orElse(path);
    }

    private static Optional<String> boundName(Class<?> type, String property) {
        return Arrays.stream(type.getDeclaredConstructors())
                .flatMap(constructor -> Arrays.stream(constructor.getParameters()))
                .filter(parameter -> parameter.getName().equals(property))
                .flatMap(parameter -> Optional.ofNullable(parameter.getAnnotation(BindParam.class)).stream())
                .map(BindParam::value)
                .filter(name -> !name.isEmpty())
                .findFirst();
    }
}
