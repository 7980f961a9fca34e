package dev.httputil.spring.web.parameters.servlet;

import dev.httputil.spring.web.parameters.HttpArguments;
import dev.httputil.spring.web.problems.Classifier;
import dev.httputil.spring.web.servlet.ExceptionResolvers;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.annotation.MethodArgumentConversionNotSupportedException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Takes the credentials out of MVC's exception for a parameter that it could not convert, before any handler sees it.
 * Spring's handlers would put them into the response and the log.
 */
public final class MismatchRedactor implements WebMvcConfigurer {
    private static final String REDACTED = "<redacted>";

    private final ExceptionResolvers resolvers;

    public MismatchRedactor(ObjectProvider<HandlerExceptionResolver> resolvers) {
        this.resolvers = new ExceptionResolvers(resolvers);
    }

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> springs) {
        springs.add(0, this::resolveRedacted);
    }

    private @Nullable ModelAndView resolveRedacted(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        Exception redacted = redact(thrown);
        return redacted == null ? null : resolvers.resolve(request, response, handler, redacted);
    }

    private static @Nullable Exception redact(Exception thrown) {
        if (thrown instanceof MethodArgumentTypeMismatchException e && holdsCredentials(e, e.getParameter())) {
            // Any cause but our own quotes the value.
            return new MethodArgumentTypeMismatchException(
                    REDACTED, e.getRequiredType(), e.getName(), e.getParameter(), Classifier.find(e));
        }
        if (thrown instanceof MethodArgumentConversionNotSupportedException e
                && holdsCredentials(e, e.getParameter())) {
            return new MethodArgumentConversionNotSupportedException(
                    REDACTED, e.getRequiredType(), e.getName(), e.getParameter(), null);
        }
        return null;
    }

    private static boolean holdsCredentials(TypeMismatchException mismatch, MethodParameter parameter) {
        return HttpArguments.isCredentials(HttpArguments.typeOf(parameter)) && !REDACTED.equals(mismatch.getValue());
    }
}
