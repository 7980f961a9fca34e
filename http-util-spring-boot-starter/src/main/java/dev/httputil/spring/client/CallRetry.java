package dev.httputil.spring.client;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Retries the calls of an {@code @HttpExchange} method, or of all methods of its interface. The method's annotation comes
 * before the interface's, and that before the client's settings, which also say what is worth another try.
 *
 * @see SafeToRepeat
 * @see HttpInterfaces
 */
@Target({ElementType.METHOD, ElementType.TYPE})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface CallRetry {
    /** The tries in all, from {@code "1"} to {@code "10"}, or a placeholder such as {@code "${orders.attempts}"}. */
    String attempts();
}
