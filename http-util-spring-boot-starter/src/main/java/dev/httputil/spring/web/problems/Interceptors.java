package dev.httputil.spring.web.problems;

import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.http.HttpRequest;
import org.springframework.http.ProblemDetail;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;

/** Calls the application's {@link ErrorResponse.Interceptor}s as Spring does for a problem in a ResponseEntity. */
public final class Interceptors {
    private static final Log LOG = LogFactory.getLog(Interceptors.class);

    /** From Spring 6.2. Before it, no bean can be asked for them. */
    public static final boolean EXIST = ClassUtils.isPresent(
            "org.springframework.web.ErrorResponse$Interceptor", Interceptors.class.getClassLoader());

    /** From Spring 7.1. */
    private static final boolean TAKE_REQUEST = EXIST
            && ClassUtils.hasMethod(
                    ErrorResponse.Interceptor.class,
                    "handleError",
                    ProblemDetail.class,
                    ErrorResponse.class,
                    HttpRequest.class);

    private Interceptors() {}

    public static void call(List<ErrorResponse.Interceptor> interceptors, ProblemDetail problem, HttpRequest request) {
        for (ErrorResponse.Interceptor interceptor : interceptors) {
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
}
