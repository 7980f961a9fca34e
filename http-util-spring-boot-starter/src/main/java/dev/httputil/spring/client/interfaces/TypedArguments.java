package dev.httputil.spring.client.interfaces;

import static java.util.Objects.requireNonNull;

import dev.httputil.HeaderValue;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cookie.CookieJar;
import dev.httputil.header.Headers;
import dev.httputil.spring.client.settings.CallAttributes;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ObjectUtils;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.service.invoker.HttpRequestValues;
import org.springframework.web.service.invoker.HttpServiceArgumentResolver;

/** The arguments that their type alone explains. One that is null or an empty {@code Optional} adds nothing. */
final class TypedArguments implements HttpServiceArgumentResolver {
    private static final Set<Class<?>> TYPES =
            Set.of(BasicAuth.class, BearerAuth.class, Headers.class, CookieJar.class, Timeout.class, Deadline.class);

    private final FactorySettings factory;

    TypedArguments(FactorySettings factory) {
        this.factory = factory;
    }

    @Override
    public boolean resolve(@Nullable Object argument, MethodParameter parameter, HttpRequestValues.Builder request) {
        Class<?> type = parameter.nestedIfOptional().getNestedParameterType();
        if (!TYPES.contains(type) || isBoundBySpring(parameter, type)) {
            return false;
        }
        Object value = ObjectUtils.unwrapOptional(argument);
        if (value instanceof Headers headers) {
            headers.forEach(header -> request.addHeader(header.name(), header.value()));
        } else if (value instanceof HeaderValue credentials) {
            request.addHeader(HttpHeaders.AUTHORIZATION, credentials.encode());
        } else if (value != null) {
            factory.requireAttributes("The " + type.getSimpleName(), requireNonNull(parameter.getMethod()));
            FactorySettings.addAttributes(request, attributes -> put(attributes, value));
        }
        return true;
    }

    /** {@code @RequestHeader Headers} is how one writes it for Spring's own map of headers, and means the same. */
    private static boolean isBoundBySpring(MethodParameter parameter, Class<?> type) {
        return Arrays.stream(parameter.getParameterAnnotations())
                .filter(annotation -> !(type == Headers.class && annotation instanceof RequestHeader))
                .anyMatch(annotation ->
                        annotation.annotationType().getPackageName().equals(RequestHeader.class.getPackageName()));
    }

    private static void put(Map<String, Object> attributes, Object value) {
        if (value instanceof Timeout timeout) {
            CallAttributes.putArgumentTimeout(attributes, timeout);
        } else if (value instanceof Deadline deadline) {
            CallAttributes.putDeadline(attributes, deadline);
        } else {
            CallAttributes.putJar(attributes, (CookieJar) value);
        }
    }
}
