package dev.httputil.spring.web.openapi;

import static java.util.Objects.requireNonNull;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.web.HttpArguments;
import dev.httputil.time.RetryAfter;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.method.HandlerMethod;

/** Shows credentials as security schemes, and none of our parameters as one of the query. */
public final class OpenApiParameters implements GlobalOperationCustomizer, GlobalOpenApiCustomizer {
    private static final Map<Class<?>, String> SCHEMES = Map.of(BasicAuth.class, "basic", BearerAuth.class, "bearer");

    public OpenApiParameters() {
        SpringDocUtils springdoc = SpringDocUtils.getConfig();
        HttpArguments.TYPES.forEach(springdoc::addRequestWrapperToIgnore);
        // Left alone, each would be described by its Java accessors.
        Stream.of(
                        BasicAuth.class,
                        BearerAuth.class,
                        CookieJar.class,
                        ContentType.class,
                        CacheDirectives.class,
                        RetryAfter.class)
                .forEach(type -> springdoc.replaceWithClass(type, String.class));
    }

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        List<MethodParameter> ours = Arrays.stream(handler.getMethodParameters())
                .filter(parameter -> HttpArguments.supports(parameter) && !isBoundBySpring(parameter))
                .toList();
        if (operation.getParameters() != null) {
            // springdoc does not look inside an Optional for the types that it is to ignore.
            Set<String> names = ours.stream()
                    .map(parameter -> parameter.getParameter().getName())
                    .collect(Collectors.toSet());
            operation
                    .getParameters()
                    .removeIf(parameter -> "query".equals(parameter.getIn()) && names.contains(parameter.getName()));
        }
        List<MethodParameter> credentials = ours.stream()
                .filter(parameter -> SCHEMES.containsKey(HttpArguments.typeOf(parameter)))
                .toList();
        if (!credentials.isEmpty()) {
            addSecurity(operation, credentials);
        }
        return operation;
    }

    @Override
    public void customise(OpenAPI api) {
        Set<String> used = Stream.ofNullable(api.getPaths())
                .flatMap(paths -> paths.values().stream())
                .flatMap(path -> path.readOperations().stream())
                .flatMap(operation -> Stream.ofNullable(operation.getSecurity()).flatMap(List::stream))
                .flatMap(requirement -> requirement.keySet().stream())
                .collect(Collectors.toSet());
        SCHEMES.values().stream()
                .sorted()
                .filter(scheme -> used.contains(nameOf(scheme)))
                .forEach(scheme -> declare(api, scheme));
    }

    private static boolean isBoundBySpring(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestHeader.class)
                || parameter.hasParameterAnnotation(RequestBody.class);
    }

    /** What the application has documented itself stays. */
    private static void addSecurity(Operation operation, List<MethodParameter> credentials) {
        if (operation.getSecurity() == null) {
            for (MethodParameter parameter : credentials) {
                String scheme = requireNonNull(SCHEMES.get(HttpArguments.typeOf(parameter)));
                operation.addSecurityItem(new SecurityRequirement().addList(nameOf(scheme)));
            }
            if (credentials.stream().allMatch(HttpArguments::isOptional)) {
                operation.addSecurityItem(new SecurityRequirement()); // OpenAPI's way to say "or none"
            }
        }
        operation.setResponses(Objects.requireNonNullElseGet(operation.getResponses(), ApiResponses::new));
        operation
                .getResponses()
                .putIfAbsent("401", new ApiResponse().description("Credentials are missing, malformed or wrong"));
    }

    private static void declare(OpenAPI api, String scheme) {
        Components components = Objects.requireNonNullElseGet(api.getComponents(), Components::new);
        if (components.getSecuritySchemes() == null
                || !components.getSecuritySchemes().containsKey(nameOf(scheme))) {
            components.addSecuritySchemes(
                    nameOf(scheme),
                    new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme(scheme));
        }
        api.setComponents(components);
    }

    private static String nameOf(String scheme) {
        return scheme + "Auth";
    }
}
