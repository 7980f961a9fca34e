package dev.httputil.spring.client.interfaces;

import dev.httputil.ValidationException;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.spring.internal.StartupException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringValueResolver;
import org.springframework.web.service.invoker.HttpExchangeAdapter;
import org.springframework.web.service.invoker.HttpRequestValues;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** What a proxy factory was built with. Its builder has no getters, and may be given these after our parts. */
final class FactorySettings {
    private final HttpServiceProxyFactory.Builder builder;
    private volatile @Nullable StringValueResolver applicationsPlaceholders;

    FactorySettings(HttpServiceProxyFactory.Builder builder) {
        this.builder = builder;
    }

    /** Spring 6 only lets attributes be added one by one. */
    static void addAttributes(HttpRequestValues.Builder request, Consumer<Map<String, Object>> writer) {
        Map<String, Object> attributes = new HashMap<>();
        writer.accept(attributes);
        attributes.forEach(request::addAttribute);
    }

    void requireAttributes(String feature, Method method) {
        Optional<HttpExchangeAdapter> adapter = PrivateState.INTERFACE_ADAPTER.read(builder, HttpExchangeAdapter.class);
        if (adapter.isPresent() && !adapter.get().supportsRequestAttributes()) {
            throw new StartupException(
                    feature + " of " + ClassUtils.getQualifiedMethodName(method) + " cannot be obeyed, since "
                            + adapter.get().getClass().getSimpleName() + " passes on no request attributes.",
                    "Use RestClientAdapter.create(RestClient.create(restTemplate)), which keeps the template's"
                            + " settings, or a WebClientAdapter.");
        }
    }

    void resolvePlaceholdersByDefault(StringValueResolver resolver) {
        applicationsPlaceholders = resolver;
    }

    String resolvePlaceholders(String text) {
        if (!text.contains("${")) {
            return text;
        }
        StringValueResolver resolver = PrivateState.INTERFACE_PLACEHOLDERS
                .read(builder, StringValueResolver.class)
                .orElse(applicationsPlaceholders);
        if (resolver == null) {
            throw new ValidationException("Make the proxy a bean, or give its factory's builder an"
                    + " embeddedValueResolver, such as environment::resolveRequiredPlaceholders.");
        }
        String resolved = Objects.requireNonNullElse(resolver.resolveStringValue(text), "");
        if (resolved.contains("${")) {
            throw new ValidationException("Set the property, or give the placeholder a default: ${name:2s}.");
        }
        return resolved;
    }
}
