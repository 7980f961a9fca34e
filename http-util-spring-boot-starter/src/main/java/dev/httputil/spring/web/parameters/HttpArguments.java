package dev.httputil.spring.web.parameters;

import static java.util.Objects.requireNonNull;

import dev.httputil.ValidationException;
import dev.httputil.auth.AuthScheme;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.BadRequestException;
import dev.httputil.error.HttpStatusException;
import dev.httputil.error.UnauthorizedException;
import dev.httputil.header.Headers;
import dev.httputil.spring.InSession;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.RequestLines;
import dev.httputil.spring.web.cookies.RequestJar;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.RequestHeader;

/** Makes the controller parameters {@code BasicAuth}, {@code BearerAuth}, {@code CookieJar} and {@code Headers}. */
public final class HttpArguments {
    public static final Set<Class<?>> TYPES = Set.of(BasicAuth.class, BearerAuth.class, CookieJar.class, Headers.class);

    private final Challenges challenges;

    public HttpArguments(Challenges challenges) {
        this.challenges = challenges;
    }

    /** Returns the parameter's type, or the one inside its {@code Optional} or {@code Mono}. */
    public static Class<?> typeOf(MethodParameter parameter) {
        return (isMono(parameter) ? parameter.nested() : parameter.nestedIfOptional()).getNestedParameterType();
    }

    /** By name, since Reactor may be absent. */
    public static boolean isMono(MethodParameter parameter) {
        return parameter.getParameterType().getName().equals("reactor.core.publisher.Mono");
    }

    public static boolean isCredentials(Class<?> type) {
        return type == BasicAuth.class || type == BearerAuth.class;
    }

    public static boolean hasOurType(MethodParameter parameter) {
        return TYPES.contains(typeOf(parameter));
    }

    /** A jar that is kept in the session is not the request's, and has a resolver of its own. */
    public static boolean supports(MethodParameter parameter) {
        return hasOurType(parameter) && !parameter.hasParameterAnnotation(InSession.class);
    }

    /** Spring 6 does not see JSpecify's {@code Nullable}, which annotates the type and not the parameter. */
    public static boolean isOptional(MethodParameter parameter) {
        return parameter.isOptional()
                || Arrays.stream(parameter.getParameter().getAnnotatedType().getAnnotations())
                        .map(Annotation::annotationType)
                        .anyMatch(type -> type.getSimpleName().equals("Nullable"));
    }

    /** Returns the scheme of a parameter that takes credentials from Authorization, through us or an annotation. */
    public static Optional<AuthScheme> acceptedScheme(MethodParameter parameter) {
        Class<?> type = typeOf(parameter);
        return isCredentials(type) && readsAuthorization(parameter) ? Optional.of(schemeOf(type)) : Optional.empty();
    }

    private static boolean readsAuthorization(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(RequestHeader.class)
                ? HttpHeaders.AUTHORIZATION.equalsIgnoreCase(headerName(parameter))
                : !isBoundBySpring(parameter);
    }

    /** Spring's resolvers for its annotations are asked before ours. */
    static boolean isBoundBySpring(MethodParameter parameter) {
        return Arrays.stream(parameter.getParameterAnnotations())
                .map(Annotation::annotationType)
                .anyMatch(type ->
                        type == Value.class || type.getPackageName().equals(RequestHeader.class.getPackageName()));
    }

    static String headerName(MethodParameter parameter) {
        RequestHeader header = requireNonNull(parameter.getParameterAnnotation(RequestHeader.class));
        String name = AnnotationUtils.synthesizeAnnotation(header, null).name();
        return name.isEmpty() ? parameter.getParameter().getName() : name;
    }

    public @Nullable Object resolve(MethodParameter parameter, Exchange exchange) {
        try {
            Object value = value(parameter, exchange);
            return parameter.getParameterType() == Optional.class ? Optional.ofNullable(value) : value;
        } catch (HttpStatusException refusal) {
            Refusals.note(refusal, exchange);
            throw refusal;
        }
    }

    private @Nullable Object value(MethodParameter parameter, Exchange exchange) {
        Class<?> type = typeOf(parameter);
        if (type == CookieJar.class) {
            return RequestJar.of(exchange);
        }
        return type == Headers.class ? headers(exchange) : credentials(schemeOf(type), parameter, exchange);
    }

    private static AuthScheme schemeOf(Class<?> credentials) {
        return credentials == BasicAuth.class ? AuthScheme.BASIC : AuthScheme.BEARER;
    }

    private @Nullable Object credentials(AuthScheme scheme, MethodParameter parameter, Exchange exchange) {
        Challenges.noteAccepted(scheme, exchange);
        List<String> lines = RequestLines.authorization(exchange);
        if (lines.size() > 1) {
            throw new BadRequestException("The request has " + lines.size() + " Authorization headers: send one");
        }
        if (lines.isEmpty() || AuthScheme.fromHeader(lines.get(0)).orElse(null) != scheme) {
            if (isOptional(parameter)) {
                return null;
            }
            throw new UnauthorizedException(
                    "Send " + scheme + " credentials in the Authorization header", challenges.of(scheme, exchange));
        }
        try {
            return scheme == AuthScheme.BASIC ? BasicAuth.decode(lines.get(0)) : BearerAuth.decode(lines.get(0));
        } catch (ValidationException e) {
            throw new UnauthorizedException(e.getMessage(), challenges.of(scheme, exchange));
        }
    }

    private static Headers headers(Exchange exchange) {
        Headers headers = Headers.allowingDuplicates();
        try {
            RequestLines.forEachAllowed(exchange, headers::add);
        } catch (ValidationException e) {
            throw new BadRequestException(e.getMessage());
        }
        return headers;
    }
}
