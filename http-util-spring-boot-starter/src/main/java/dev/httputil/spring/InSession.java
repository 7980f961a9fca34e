package dev.httputil.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a {@code CookieJar} parameter of a handler the jar for this user's calls to other servers, kept in the {@code
 * HttpSession} or {@code WebSession}. Give it to {@code HttpCalls.cookies}. Nothing in it reaches the user's browser.
 *
 * <p>Each change goes into the session by itself, and the first one creates the session. Reading creates none.
 */
@Documented
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
public @interface InSession {
    /** Names one of several jars of a user. */
    String value() default "";
}
