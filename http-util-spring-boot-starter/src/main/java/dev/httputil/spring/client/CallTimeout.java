package dev.httputil.spring.client;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Limits the calls of an {@code @HttpExchange} method, or of all methods of its interface. A limit is written as in the
 * properties, such as {@code "2s"} or {@code "${orders.timeout}"}, and {@code "0"} lifts it. Limit by limit, a {@code
 * Timeout} argument comes first, then the method's annotation, then the interface's, and then the client's settings.
 *
 * @see HttpInterfaces
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface CallTimeout {

    /** The whole call, up to the last byte of the body. */
    String total() default "";

    /** Getting a connection, the wait for the pool included. */
    String connect() default "";

    /** One TCP connect. */
    String sockConnect() default "";

    /** The longest silence while waiting for bytes from the server. */
    String sockRead() default "";
}
