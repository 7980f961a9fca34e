package dev.httputil.spring.autoconfigure;

import dev.httputil.error.HttpStatusException;
import dev.httputil.error.ResponseTooLargeException;
import dev.httputil.timeout.CallTimeoutException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;

/** Declares the reflection of the problem responses. */
final class ProblemRuntimeHints implements RuntimeHintsRegistrar {
    private static final String SPRING = "org.springframework.";

    private static final Map<String, String> GETTERS = Map.of(
            "http.converter.AbstractJacksonHttpMessageConverter",
            "getMapper",
            "http.codec.JacksonCodecSupport",
            "getMapper",
            "http.converter.json.AbstractJackson2HttpMessageConverter",
            "getObjectMapper",
            "http.codec.json.Jackson2CodecSupport",
            "getObjectMapper",
            "http.converter.json.GsonHttpMessageConverter",
            "getGson",
            "boot.web.server.AbstractConfigurableWebServerFactory",
            "getErrorPages");

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
        ReflectionHints reflection = hints.reflection();
        for (Class<?> exception :
                List.of(HttpStatusException.class, CallTimeoutException.class, ResponseTooLargeException.class)) {
            reflection.registerType(exception, type -> type.withMethod("toJson", List.of(), ExecutableMode.INVOKE));
        }
        GETTERS.forEach((owner, getter) -> reflection.registerTypeIfPresent(
                loader, SPRING + owner, type -> type.withMethod(getter, List.of(), ExecutableMode.INVOKE)));
        reflection.registerTypeIfPresent(
                loader,
                "dev.httputil.spring.web.problems.servlet.ServletProblemWriter",
                MemberCategory.INVOKE_DECLARED_METHODS);
    }
}
