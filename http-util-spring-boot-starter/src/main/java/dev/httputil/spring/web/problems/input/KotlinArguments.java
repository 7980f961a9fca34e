package dev.httputil.spring.web.problems.input;

import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.problems.Place;
import java.lang.reflect.Constructor;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;
import org.springframework.validation.ObjectError;

/** Finds the argument that a Kotlin model attribute lacks. Spring passes on only its class and Kotlin's message. */
final class KotlinArguments {
    private static final Pattern NULL_ARGUMENT =
            Pattern.compile("Parameter specified as non-null is null: .*, parameter (.+)");

    private KotlinArguments() {}

    /** A validator's errors have codes, and the attribute's name where this has a class's. */
    static boolean isRefusal(ObjectError error) {
        return KotlinDetector.isKotlinPresent()
                && error.getCodes() == null
                && ClassUtils.isPresent(error.getObjectName(), null);
    }

    /** Is empty if the constructor has failed for another reason. */
    static Optional<Place> missing(MethodParameter attribute, ObjectError error) {
        Matcher message = NULL_ARGUMENT.matcher(String.valueOf(error.getDefaultMessage()));
        if (!message.matches()) {
            return Optional.empty();
        }
        List<String> names = namesOf(error.getObjectName(), message.group(1), HttpArguments.typeOf(attribute), Set.of())
                .toList();
        return Optional.of(names.size() == 1 ? Place.parameter(names.get(0)) : Place.REQUEST);
    }

    /** Returns each name in the form by which a constructor of {@code owner} may be given that argument. */
    private static Stream<String> namesOf(String owner, String argument, Class<?> type, Set<Class<?>> outer) {
        Constructor<?> constructor = BeanUtils.findPrimaryConstructor(type);
        if (constructor == null || outer.contains(type)) {
            return Stream.empty();
        }
        if (type.getName().equals(owner)) {
            return Stream.of(FormNames.translate(type, argument));
        }
        Set<Class<?>> visited = new HashSet<>(outer);
        visited.add(type);
        String[] names = BeanUtils.getParameterNames(constructor);
        return IntStream.range(0, names.length)
                .boxed()
                .flatMap(i -> namesOf(owner, argument, constructor.getParameterTypes()[i], visited)
                        .map(inner -> FormNames.translate(type, names[i]) + '.' + inner));
    }
}
