package dev.httputil.spring.web.problems.reactive;

import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.http.HttpRequest;
import org.springframework.http.ProblemDetail;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityResultHandler;

/** Calls the application's {@link ErrorResponse.Interceptor}s as Spring does for a problem in a ResponseEntity. */
final class Interceptors {
    private static final Log LOG = LogFactory.getLog(Interceptors.class);

    /** From Spring 7.1. */
    private static final boolean TAKE_REQUEST = ClassUtils.hasMethod(
            ErrorResponse.Interceptor.class,
            "handleError",
            ProblemDetail.class,
            ErrorResponse.class,
            HttpRequest.class);

    private Interceptors() {}

    static BiConsumer<ProblemDetail, HttpRequest> of(ListableBeanFactory beans) {
        List<ErrorResponse.Interceptor> all = beans.getBeanProvider(ResponseEntityResultHandler.class).stream()
                .flatMap(handler -> handler.getErrorResponseInterceptors().stream())
                .distinct()
                .toList();
        return (problem, request) -> all.forEach(interceptor -> call(interceptor, problem, request));
    }

    private static void call(ErrorResponse.Interceptor interceptor, ProblemDetail problem, HttpRequest request) {
        try {
            if (TAKE_REQUEST) {
                interceptor.handleError(problem, null, request);
            } else {
                interceptor.handleError(problem, null);
            }
        } catch (RuntimeException e) {
            LOG.warn("An ErrorResponse.Interceptor failed, and the problem is sent without its changes", e);
        }
    }
}
