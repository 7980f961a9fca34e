package dev.httputil.spring.web.problems.input;

import dev.httputil.spring.json.JsonFault;
import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.Messages;
import dev.httputil.spring.web.problems.Phrase;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.util.ClassUtils;

/** Says what kind of value was expected, in a client's terms and not Java's. */
record Expectations(Messages messages, JsonMapping json, JsonPaths paths) {
    private static final Pattern DIGITS = Pattern.compile("\\s*[-+]?[0-9]+\\s*");
    private static final Map<Class<?>, Phrase> SCALARS = Map.ofEntries(
            Map.entry(Byte.class, Phrase.WHOLE_NUMBER),
            Map.entry(Short.class, Phrase.WHOLE_NUMBER),
            Map.entry(Integer.class, Phrase.WHOLE_NUMBER),
            Map.entry(Long.class, Phrase.WHOLE_NUMBER),
            Map.entry(BigInteger.class, Phrase.WHOLE_NUMBER),
            Map.entry(Boolean.class, Phrase.BOOLEAN),
            Map.entry(String.class, Phrase.STRING),
            Map.entry(UUID.class, Phrase.UUID),
            Map.entry(LocalDate.class, Phrase.DATE),
            Map.entry(LocalTime.class, Phrase.TIME),
            Map.entry(Instant.class, Phrase.DATE_TIME),
            Map.entry(LocalDateTime.class, Phrase.DATE_TIME),
            Map.entry(OffsetDateTime.class, Phrase.DATE_TIME),
            Map.entry(ZonedDateTime.class, Phrase.DATE_TIME));

    /** For the text of a parameter or header. */
    String of(TypeMismatchException mismatch) {
        Class<?> expected = Objects.requireNonNullElse(mismatch.getRequiredType(), Object.class);
        Object value = mismatch.getValue();
        if (value == null) {
            return messages.of(Phrase.REQUIRED); // as a primitive in a constructor is
        }
        // The innermost knows the element of a list or an Optional.
        for (Throwable cause = mismatch.getCause();
                cause instanceof ConversionFailedException failed;
                cause = cause.getCause()) {
            expected = failed.getTargetType().getType();
            value = failed.getValue();
        }
        if (expected.isEnum()) {
            return oneOf(expected, constant -> ((Enum<?>) constant).name());
        }
        Phrase phrase = scalar(expected).orElse(Phrase.OTHER);
        boolean tooLarge = phrase == Phrase.WHOLE_NUMBER
                && value instanceof String text
                && DIGITS.matcher(text).matches();
        return messages.of(tooLarge ? Phrase.RANGE : phrase);
    }

    String of(JsonFault.Value fault) {
        return switch (fault.reason()) {
            case MISSING -> messages.of(Phrase.REQUIRED);
            case UNKNOWN_SUBTYPE -> oneOf(paths.idsAt(fault));
            case UNKNOWN_MEMBER -> messages.of(Phrase.UNKNOWN);
            case OUT_OF_RANGE -> messages.of(Phrase.RANGE);
            case WRONG_TYPE -> inJson(fault.expected(), Phrase.TYPE);
            case OTHER -> inJson(fault.expected(), Phrase.OTHER);
        };
    }

    private String inJson(Class<?> expected, Phrase otherwise) {
        if (expected.isEnum()) {
            return oneOf(expected, this::asWritten);
        }
        if (Collection.class.isAssignableFrom(expected) || (expected.isArray() && expected != byte[].class)) {
            return messages.of(Phrase.ARRAY);
        }
        return messages.of(
                Map.class.isAssignableFrom(expected)
                        ? Phrase.OBJECT
                        : scalar(expected).orElse(otherwise));
    }

    private static Optional<Phrase> scalar(Class<?> expected) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(expected);
        return Optional.ofNullable(SCALARS.get(type))
                .or(() -> Number.class.isAssignableFrom(type) ? Optional.of(Phrase.NUMBER) : Optional.empty());
    }

    private String oneOf(Class<?> enumType, Function<Object, String> spelling) {
        return oneOf(Arrays.stream(enumType.getEnumConstants()).map(spelling).toList());
    }

    private String oneOf(Collection<String> allowed) {
        return allowed.isEmpty() ? messages.of(Phrase.TYPE) : messages.of(Phrase.ONE_OF, String.join(", ", allowed));
    }

    private String asWritten(Object constant) {
        try {
            String written = json.write(constant);
            if (!written.startsWith("{")) {
                return written.replaceAll("^\"|\"$", "");
            }
        } catch (IOException | RuntimeException notWritable) {
            // Such a constant is read by its name, as is one that is written as an object.
        }
        return ((Enum<?>) constant).name();
    }
}
