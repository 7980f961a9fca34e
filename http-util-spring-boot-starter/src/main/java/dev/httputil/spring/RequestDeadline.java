package dev.httputil.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the requests of a handler, or of all handlers of a controller, a deadline in place of {@code
 * http-util.deadline.request}. It counts from the request's arrival, and a caller's accepted header can still shorten
 * it. The calls that the handler makes end by it; the handler itself is never interrupted.
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface RequestDeadline {

    /** A duration such as {@code "30s"} or {@code "${reports.deadline}"}, or {@code "0"} for no deadline. */
    String value();
}
