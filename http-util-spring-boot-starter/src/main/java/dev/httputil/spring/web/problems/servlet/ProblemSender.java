package dev.httputil.spring.web.problems.servlet;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.ProblemJson;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/**
 * Sends a problem as if an {@code @ExceptionHandler} had returned it, so that the application's
 * {@code ErrorResponse.Interceptor} and {@code ResponseBodyAdvice} see it.
 */
final class ProblemSender {
    private static final Method SOURCE =
            requireNonNull(ReflectionUtils.findMethod(ProblemSender.class, "toEntity", ProblemDetail.class));

    private final JsonMapping json;
    private final @Nullable HandlerMethodReturnValueHandler springs;

    ProblemSender(ListableBeanFactory beans) {
        Optional<ExceptionHandlerExceptionResolver> resolver =
                handlerResolvers(beans).findFirst();
        List<HttpMessageConverter<?>> converters = resolver.map(ExceptionHandlerExceptionResolver::getMessageConverters)
                .orElse(List.of());
        Optional<HttpMessageConverter<?>> converter = converters.stream()
                .filter(candidate -> candidate.canWrite(ProblemDetail.class, MediaType.APPLICATION_PROBLEM_JSON))
                .findFirst();
        this.json = JsonMapping.of(converter.orElse(null));
        this.springs = converter.isEmpty() ? null : resolver.orElseThrow().getReturnValueHandlers();
    }

    static Stream<ExceptionHandlerExceptionResolver> handlerResolvers(ListableBeanFactory beans) {
        return beans.getBeanProvider(HandlerExceptionResolver.class).stream()
                .flatMap(resolver -> resolver instanceof HandlerExceptionResolverComposite composite
                        ? composite.getExceptionResolvers().stream()
                        : Stream.of(resolver))
                .filter(ExceptionHandlerExceptionResolver.class::isInstance)
                .map(ExceptionHandlerExceptionResolver.class::cast);
    }

    static boolean isSource(MethodParameter returnType) {
        return SOURCE.equals(returnType.getMethod());
    }

    JsonMapping json() {
        return json;
    }

    void send(ProblemDetail problem, HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (springs == null) {
            response.setStatus(problem.getStatus());
            write(problem, new ServletServerHttpResponse(response));
            response.flushBuffer();
            return;
        }
        try {
            springs.handleReturnValue(
                    toEntity(problem),
                    new MethodParameter(SOURCE, -1),
                    new ModelAndViewContainer(),
                    new ServletWebRequest(request, response));
        } catch (IOException | RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("Could not send a problem", e);
        }
    }

    void write(ProblemDetail problem, ServerHttpResponse response) throws IOException {
        byte[] body = ProblemJson.write(problem, json);
        response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        response.getHeaders().setContentLength(body.length);
        response.getBody().write(body);
    }

    private static ResponseEntity<ProblemDetail> toEntity(ProblemDetail problem) {
        return ResponseEntity.status(problem.getStatus())
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }
}
