package dev.httputil.spring.web.parameters;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.web.bind.annotation.RequestHeader;

/**
 * When a converter refuses a text, Spring looks for a public constant of that name, so that {@code Content-Type: PDF}
 * would become {@code application/pdf}. It does so whatever the converter throws, so such a header is refused beforehand.
 */
final class ConstantNames {
    private static final ClassValue<Set<String>> NAMES = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return Arrays.stream(type.getFields()).map(Field::getName).collect(Collectors.toUnmodifiableSet());
        }
    };

    private ConstantNames() {}

    static boolean couldFool(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestHeader.class)
                && HeaderConverter.reads(valueOf(parameter).getType());
    }

    /** Throws the converter's {@link ConversionFailedException} for a malformed value that is a constant's name. */
    static void refuse(List<String> lines, MethodParameter parameter) {
        TypeDescriptor target = valueOf(parameter);
        boolean splitBySpring = lines.size() == 1 && target.getType() != parameter.getParameterType();
        for (String text : splitBySpring ? List.of(lines.get(0).split(",", -1)) : lines) {
            if (NAMES.get(target.getType()).contains(text.trim())) {
                HeaderConverter.parse(text, TypeDescriptor.valueOf(String.class), target);
            }
        }
    }

    /** The parameter, or an element of it. */
    private static TypeDescriptor valueOf(MethodParameter parameter) {
        TypeDescriptor whole = new TypeDescriptor(parameter);
        TypeDescriptor element = whole.isArray() || whole.isCollection() ? whole.getElementTypeDescriptor() : null;
        return element != null ? element : whole;
    }
}
