package dev.httputil.spring.web.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Asks the application's resolvers in turn, as the DispatcherServlet does. */
public record ExceptionResolvers(ObjectProvider<HandlerExceptionResolver> beans) {

    public @Nullable ModelAndView resolve(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
        return beans.orderedStream()
                .flatMap(resolver -> Stream.ofNullable(resolver.resolveException(request, response, handler, thrown)))
                .findFirst()
                .orElse(null);
    }
}
