package dev.httputil.spring.json;

import dev.httputil.spring.internal.PrivateState;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Hands over to the JSON libraries that are present, and loads no other. */
final class JsonLibraries {
    static final boolean JACKSON_3 = isPresent("tools.jackson.databind.ObjectMapper");
    static final boolean JACKSON_2 = isPresent("com.fasterxml.jackson.databind.ObjectMapper");
    private static final boolean GSON = isPresent("com.google.gson.Gson");

    private JsonLibraries() {}

    static JsonMapping mappingOf(Object codec) {
        Object mapper = mapperOf(codec);
        return Optional.<JsonMapping>empty()
                .or(() -> JACKSON_3 ? Jackson3Mapping.of(mapper) : Optional.empty())
                .or(() -> JACKSON_2 ? Jackson2Mapping.of(mapper) : Optional.empty())
                .or(() -> GSON ? GsonMapping.of(mapper) : Optional.empty())
                .orElseGet(PlainMapping::new);
    }

    static Optional<JsonFault> faultOf(Throwable thrown) {
        return (JACKSON_3 ? Jackson3Faults.of(thrown) : Optional.<JsonFault>empty())
                .or(() -> JACKSON_2 ? Jackson2Faults.of(thrown) : Optional.empty());
    }

    /** By name: Spring 6 lacks the classes for Jackson 3, and Spring 7 is about to drop those for Jackson 2. */
    private static Object mapperOf(Object codec) {
        return Stream.of("getMapper", "getObjectMapper", "getGson")
                .flatMap(name -> Stream.ofNullable(ClassUtils.getMethodIfAvailable(codec.getClass(), name)))
                .flatMap(getter -> Stream.ofNullable(ReflectionUtils.invokeMethod(getter, codec)))
                .findFirst()
                .or(() -> GSON ? PrivateState.GSON_OF_ENCODER.read(codec, Object.class) : Optional.empty())
                .orElse(codec);
    }

    private static boolean isPresent(String className) {
        return ClassUtils.isPresent(className, JsonLibraries.class.getClassLoader());
    }
}
