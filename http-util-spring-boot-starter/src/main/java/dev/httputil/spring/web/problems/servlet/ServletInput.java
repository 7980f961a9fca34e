package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.Place;
import dev.httputil.spring.web.problems.input.InvalidInput;
import dev.httputil.spring.web.servlet.ServletExchange;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.MissingMatrixVariableException;
import org.springframework.web.bind.MissingPathVariableException;
import org.springframework.web.bind.MissingRequestCookieException;
import org.springframework.web.bind.MissingRequestHeaderException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import org.springframework.web.multipart.support.MissingServletRequestPartException;

/** Knows MVC's exceptions for invalid input. As a cause they do not count: a client throws them too. */
final class ServletInput {
    private ServletInput() {}

    static List<InvalidValue> invalidValues(Throwable thrown, ServletExchange exchange, InvalidInput input) {
        if (thrown instanceof MethodArgumentNotValidException e) {
            return input.rejected(e.getParameter(), e.getBindingResult());
        }
        if (thrown instanceof MethodArgumentTypeMismatchException e) {
            return input.unconvertible(e.getParameter(), e);
        }
        if (thrown instanceof HttpMessageNotReadableException e) {
            return String.valueOf(e.getMessage()).startsWith("Required request body is missing")
                    ? input.missing(Place.BODY)
                    : input.unreadable(documentOf(e, exchange), e.getCause());
        }
        Place missing = missing(thrown);
        return missing != null ? input.missing(missing) : input.rejectedArguments(exchange.handler(), thrown);
    }

    /** The exception does not name the parameter, but has the headers of the part. */
    private static Place documentOf(HttpMessageNotReadableException unreadable, ServletExchange exchange) {
        try {
            String part = StringUtils.startsWithIgnoreCase(exchange.request().getContentType(), "multipart/")
                    ? unreadable
                            .getHttpInputMessage()
                            .getHeaders()
                            .getContentDisposition()
                            .getName()
                    : null;
            return part == null ? Place.BODY : Place.parameter(part);
        } catch (IllegalStateException | IllegalArgumentException noUsableHeaders) {
            return Place.BODY;
        }
    }

    private static @Nullable Place missing(Throwable thrown) {
        if (thrown instanceof MissingRequestHeaderException e) {
            return Place.header(e.getHeaderName());
        }
        if (thrown instanceof MissingServletRequestParameterException e) {
            return Place.parameter(e.getParameterName());
        }
        if (thrown instanceof MissingServletRequestPartException e) {
            return Place.parameter(e.getRequestPartName());
        }
        if (thrown instanceof MissingRequestCookieException e) {
            return Place.parameter(e.getCookieName());
        }
        if (thrown instanceof MissingMatrixVariableException e) {
            return Place.parameter(e.getVariableName());
        }
        return thrown instanceof MissingPathVariableException e && e.isMissingAfterConversion()
                ? Place.parameter(e.getVariableName())
                : null;
    }
}
