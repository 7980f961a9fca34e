package dev.httputil.spring.web.parameters;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.StringUtils;

/**
 * When a converter refuses a text, Spring looks for a public constant of that name, so that {@code Content-Type: PDF}
 * would become {@code application/pdf}. No converter can prevent that, and so such a header is refused beforehand.
 */
public final class ConstantNames {
    private static final ClassValue<Set<String>> OF_OUR_TYPES = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return HeaderConverter.reads(type)
                    ? Arrays.stream(type.getFields()).map(Field::getName).collect(Collectors.toUnmodifiableSet())
                    : Set.of();
        }
    };

    private ConstantNames() {}

    /**
     * Throws the converter's {@link ConversionFailedException} for a malformed value that is a constant's name.
     *
     * @param lines a header as Spring resolved it: a string, or an array or list of them
     */
    public static void refuse(@Nullable Object lines, MethodParameter parameter) {
        Class<?> type = parameter.getParameterType();
        if (type.isArray() || Collection.class.isAssignableFrom(type)) {
            TypeDescriptor element = new TypeDescriptor(parameter).getElementTypeDescriptor();
            if (element != null && lines != null) {
                elements(lines).forEach(text -> refuse(text, element));
            }
        } else if (lines instanceof String text && !OF_OUR_TYPES.get(type).isEmpty()) {
            refuse(text, new TypeDescriptor(parameter));
        }
    }

    private static void refuse(String text, TypeDescriptor target) {
        if (OF_OUR_TYPES.get(target.getType()).contains(text.trim())) {
            HeaderConverter.parse(text, TypeDescriptor.valueOf(String.class), target);
        }
    }

    private static Stream<String> elements(Object lines) {
        if (lines instanceof String text) {
            return Arrays.stream(StringUtils.commaDelimitedListToStringArray(text));
        }
        return lines instanceof String[] array
                ? Arrays.stream(array)
                : ((Collection<?>) lines).stream().map(String::valueOf);
    }
}
