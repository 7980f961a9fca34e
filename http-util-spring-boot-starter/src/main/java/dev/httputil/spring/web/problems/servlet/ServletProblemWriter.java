package dev.httputil.spring.web.problems.servlet;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.Interceptors;
import dev.httputil.spring.web.problems.ProblemJson;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.http.server.ServletServerHttpRequest;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.handler.HandlerExceptionResolverComposite;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

/**
 * The last step of an error's way. As for what an {@code @ExceptionHandler} returns, the application's {@code
 * ErrorResponse.Interceptor} and {@code ResponseBodyAdvice} see the problem first.
 */
final class ServletProblemWriter {
    private static final MediaType PROBLEM_JSON = MediaType.APPLICATION_PROBLEM_JSON;
    private static final MethodParameter RETURN_TYPE = new MethodParameter(
            requireNonNull(ReflectionUtils.findMethod(ServletProblemWriter.class, "toEntity", ProblemDetail.class)),
            -1);

    private final ErrorSettings settings;
    private final MappedCors cors;
    private final List<ErrorResponse.Interceptor> interceptors;
    private final List<ControllerAdviceBean> advice;
    private final @Nullable HttpMessageConverter<?> converter;
    private final JsonMapping json;

    ServletProblemWriter(ErrorSettings settings, ApplicationContext context) {
        Optional<ExceptionHandlerExceptionResolver> resolver =
                handlerResolvers(context).findFirst();
        this.settings = settings;
        this.cors = new MappedCors(context);
        this.interceptors = resolver.filter(found -> Interceptors.EXIST)
                .map(found -> found.getErrorResponseInterceptors())
                .orElse(List.of());
        this.advice = ControllerAdviceBean.findAnnotatedBeans(context).stream()
                .filter(bean -> ResponseBodyAdvice.class.isAssignableFrom(requireNonNull(bean.getBeanType())))
                .filter(bean -> bean.isApplicableToBeanType(ServletProblemWriter.class))
                .toList();
        this.converter = resolver.stream()
                .flatMap(found -> found.getMessageConverters().stream())
                .filter(candidate -> candidate.canWrite(ProblemDetail.class, PROBLEM_JSON))
                .findFirst()
                .orElse(null);
        this.json = JsonMapping.of(converter);
    }

    private static Stream<ExceptionHandlerExceptionResolver> handlerResolvers(ListableBeanFactory beans) {
        return beans.getBeanProvider(HandlerExceptionResolver.class).stream()
                .flatMap(resolver -> resolver instanceof HandlerExceptionResolverComposite composite
                        ? composite.getExceptionResolvers().stream()
                        : Stream.of(resolver))
                .filter(ExceptionHandlerExceptionResolver.class::isInstance)
                .map(ExceptionHandlerExceptionResolver.class::cast);
    }

    JsonMapping json() {
        return json;
    }

    MappedCors cors() {
        return cors;
    }

    void write(ProblemDetail problem, ServletExchange exchange) throws IOException {
        HttpServletRequest request = exchange.request();
        HttpServletResponse response = exchange.response();
        cors.apply(request, response);
        if (settings.prefersPage(problem.getStatus(), exchange)
                && request.getDispatcherType() != DispatcherType.ERROR) {
            response.sendError(problem.getStatus(), problem.getDetail());
            return;
        }
        response.setStatus(problem.getStatus());
        ServerHttpResponse out = new ServletServerHttpResponse(response);
        if (ProblemJson.isSentFor(problem)) {
            writeJson(problem, new ServletServerHttpRequest(request), out);
        }
        out.flush();
    }

    @SuppressWarnings("unchecked") // as in Spring, the advice and the converter have said what they take
    private void writeJson(ProblemDetail problem, ServletServerHttpRequest request, ServerHttpResponse response)
            throws IOException {
        Interceptors.call(interceptors, problem, request);
        response.getHeaders().setContentType(PROBLEM_JSON);
        Object body = problem;
        if (converter != null) {
            var type = (Class<? extends HttpMessageConverter<?>>) converter.getClass();
            for (ControllerAdviceBean bean : advice) {
                var each = (ResponseBodyAdvice<Object>) bean.resolveBean();
                if (each.supports(RETURN_TYPE, type)) {
                    body = each.beforeBodyWrite(body, RETURN_TYPE, PROBLEM_JSON, type, request, response);
                }
            }
        }
        if (body instanceof ProblemDetail advised) {
            byte[] bytes = ProblemJson.write(advised, json);
            response.getHeaders().setContentType(PROBLEM_JSON);
            response.getHeaders().setContentLength(bytes.length);
            response.getBody().write(bytes);
        } else if (body != null) {
            ((HttpMessageConverter<Object>) requireNonNull(converter)).write(body, PROBLEM_JSON, response);
        }
    }

    /** Never called: advice wants to be told of a method that has returned the body. */
    static ResponseEntity<ProblemDetail> toEntity(ProblemDetail problem) {
        return ResponseEntity.of(problem).build();
    }
}
