package dev.httputil.spring.web.problems.servlet;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Notes what the {@link AllErrorsFilter} cannot see from outside. */
public final class RequestHistory {
    private static final String EXCEPTION = RequestHistory.class.getName() + ".EXCEPTION";
    private static final String ANSWERED = RequestHistory.class.getName() + ".ANSWERED";

    private RequestHistory() {}

    /** Spring's resolvers turn an exception into a bare {@code sendError}. */
    static @Nullable Throwable lastException(HttpServletRequest request) {
        return (Throwable) request.getAttribute(EXCEPTION);
    }

    /** An empty body that a handler has chosen is its answer. */
    static boolean wasAnsweredByHandler(HttpServletRequest request) {
        return request.getAttribute(ANSWERED) != null;
    }

    /** The first of the resolvers. It resolves nothing. */
    public static final class Exceptions implements HandlerExceptionResolver, Ordered {
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public @Nullable ModelAndView resolveException(
                HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception thrown) {
            request.setAttribute(EXCEPTION, thrown);
            return null;
        }
    }

    /** The last of the filters. */
    public static final class Answers extends OncePerRequestFilter {
        @Override
        protected boolean shouldNotFilterAsyncDispatch() {
            return false;
        }

        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            request.removeAttribute(ANSWERED);
            chain.doFilter(request, response);
            request.setAttribute(ANSWERED, true);
        }
    }
}
