package dev.httputil.spring.web.openapi;

import dev.httputil.auth.AuthScheme;
import dev.httputil.spring.web.deadline.DeadlineParameter;
import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.timeout.Deadline;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springdoc.core.customizers.GlobalOpenApiCustomizer;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.ValueConstants;
import org.springframework.web.method.HandlerMethod;

/** Shows credentials as security schemes, and none of our parameters as one of the query. */
public final class OpenApiParameters implements GlobalOperationCustomizer, GlobalOpenApiCustomizer {
    public OpenApiParameters() {
        SpringDocUtils springdoc = SpringDocUtils.getConfig();
        HttpArguments.TYPES.forEach(springdoc::addRequestWrapperToIgnore);
        springdoc.addRequestWrapperToIgnore(Deadline.class);
    }

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        List<MethodParameter> ours = Arrays.stream(handler.getMethodParameters())
                .filter(parameter -> HttpArguments.hasOurType(parameter) || DeadlineParameter.matches(parameter))
                .filter(parameter -> !isBoundBySpring(parameter))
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
        List<MethodParameter> credentials = Arrays.stream(handler.getMethodParameters())
                .filter(parameter -> HttpArguments.acceptedScheme(parameter).isPresent())
                .toList();
        if (!credentials.isEmpty()) {
            addSecurity(operation, credentials);
            if (operation.getParameters() != null) {
                operation
                        .getParameters()
                        .removeIf(parameter -> "header".equals(parameter.getIn())
                                && HttpHeaders.AUTHORIZATION.equalsIgnoreCase(parameter.getName()));
            }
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
        Stream.of(AuthScheme.BASIC, AuthScheme.BEARER)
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
                AuthScheme scheme = HttpArguments.acceptedScheme(parameter).orElseThrow();
                operation.addSecurityItem(new SecurityRequirement().addList(nameOf(scheme)));
            }
            if (credentials.stream().allMatch(OpenApiParameters::isOptional)) {
                operation.addSecurityItem(new SecurityRequirement()); // OpenAPI's way to say "or none"
            }
        }
        operation.setResponses(Objects.requireNonNullElseGet(operation.getResponses(), ApiResponses::new));
        operation
                .getResponses()
                .putIfAbsent("401", new ApiResponse().description("Credentials are missing, malformed or wrong"));
    }

    private static boolean isOptional(MethodParameter credentials) {
        RequestHeader header = credentials.getParameterAnnotation(RequestHeader.class);
        return HttpArguments.isOptional(credentials)
                || (header != null
                        && (!header.required() || !header.defaultValue().equals(ValueConstants.DEFAULT_NONE)));
    }

    private static void declare(OpenAPI api, AuthScheme scheme) {
        Components components = Objects.requireNonNullElseGet(api.getComponents(), Components::new);
        if (components.getSecuritySchemes() == null
                || !components.getSecuritySchemes().containsKey(nameOf(scheme))) {
            components.addSecuritySchemes(
                    nameOf(scheme),
                    new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme(lowerCase(scheme)));
        }
        api.setComponents(components);
    }

    private static String nameOf(AuthScheme scheme) {
        return lowerCase(scheme) + "Auth";
    }

    private static String lowerCase(AuthScheme scheme) {
        return scheme.name().toLowerCase(Locale.ROOT);
    }
}
