package dev.httputil.spring.client;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that a server may get this method's request more than once, although its HTTP method is not idempotent, as with a
 * search by POST. It is retried only where the attempts are stated.
 *
 * @see CallRetry
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface SafeToRepeat {}
