package dev.httputil.spring.client.interfaces;

import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.spring.client.settings.Option;
import dev.httputil.spring.internal.StartupException;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.Timeout;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Reads what {@code @CallTimeout}, {@code @CallRetry} and {@code @SafeToRepeat} state for a method of an interface. */
public final class AnnotatedMethod {
    /** By name, since the API's package depends on this one. */
    static final String PACKAGE = "dev.httputil.spring.client.";

    static final List<String> ANNOTATIONS = List.of("CallTimeout", "CallRetry", "SafeToRepeat");

    private final UnaryOperator<String> placeholders;

    private AnnotatedMethod(UnaryOperator<String> placeholders) {
        this.placeholders = placeholders;
    }

    /** Returns the attributes that the method's calls get. A value that cannot be read is a {@link StartupException}. */
    public static Map<String, Object> attributes(Class<?> type, Method method, UnaryOperator<String> placeholders) {
        AnnotatedMethod reader = new AnnotatedMethod(placeholders);
        Timeout timeout = Timeout.unset();
        Optional<Integer> attempts = Optional.empty();
        for (AnnotatedElement level : List.of(method, type, method.getDeclaringClass())) {
            timeout = timeout.orElse(reader.timeoutOn(level));
            attempts = attempts.or(() -> reader.attemptsOn(level));
        }
        Map<String, Object> attributes = new HashMap<>();
        if (!timeout.equals(Timeout.unset()) || attempts.isPresent()) {
            CallAttributes.putAnnotated(attributes, timeout, attempts.orElse(null));
        }
        if (annotation(method, "SafeToRepeat").isPresent()) {
            CallAttributes.putSafeToRepeat(attributes);
        }
        return attributes;
    }

    /** Returns the first of our annotations on these, for a message. */
    static Optional<String> firstOn(AnnotatedElement... elements) {
        return Arrays.stream(elements)
                .flatMap(element -> ANNOTATIONS.stream()
                        .filter(name -> annotation(element, name).isPresent()))
                .map(name -> "@" + name)
                .findFirst();
    }

    public static Optional<String> firstIn(Class<?> type) {
        return firstOn(type).or(() -> firstOn(type.getMethods()));
    }

    private Timeout timeoutOn(AnnotatedElement element) {
        Timeout.Builder timeout = Timeout.builder();
        read(element, "CallTimeout", TimeoutText::duration)
                .forEach((limit, value) -> timeout.set(TimeoutText.limit(limit), value));
        return timeout.build();
    }

    private Optional<Integer> attemptsOn(AnnotatedElement element) {
        return read(element, "CallRetry", Option.ATTEMPTS::parse).values().stream()
                .findFirst();
    }

    private <T> Map<String, T> read(AnnotatedElement element, String name, Function<String, T> parser) {
        MergedAnnotation<Annotation> annotation = annotation(element, name);
        Map<String, T> values = new HashMap<>();
        if (annotation.isPresent()) {
            annotation.asMap().forEach((key, value) -> {
                try {
                    String text = placeholders.apply(value.toString());
                    if (!text.isBlank()) {
                        values.put(key, parser.apply(text));
                    }
                } catch (IllegalArgumentException e) {
                    throw new StartupException(
                            "@" + name + "(" + key + " = \"" + value + "\") on " + element + " cannot be read.",
                            String.valueOf(e.getMessage()));
                }
            });
        }
        return values;
    }

    private static MergedAnnotation<Annotation> annotation(AnnotatedElement element, String name) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .get(PACKAGE + name);
    }
}
