package dev.httputil.spring.web.parameters.servlet;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.parameters.Refusals;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Sends a parameter's refusal that no handler has answered to Boot's error page, with its status. */
final class RefusalResolver implements HandlerExceptionResolver {

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        return Refusals.beginAnswer(thrown, new ServletExchange(request, response))
                .map(refusal -> send(refusal, response))
                .orElse(null);
    }

    private static ModelAndView send(HttpStatusException refusal, HttpServletResponse response) {
        try {
            response.sendError(refusal.code(), refusal.detail().orElse(null));
            return new ModelAndView();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
