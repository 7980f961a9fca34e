package dev.httputil.spring.web.servlet;

import dev.httputil.spring.web.problems.Problems;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.Ordered;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Sends our exceptions from filters to the same handlers as those from controllers. */
public final class ProblemFilter extends OncePerRequestFilter implements Ordered {
    private final ExceptionResolvers resolvers;

    public ProblemFilter(ObjectProvider<HandlerExceptionResolver> resolvers) {
        this.resolvers = new ExceptionResolvers(resolvers);
    }

    /** Just inside Boot's observation filter, which then records the real status. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 2;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    /** What a filter outside this one throws comes back in the container's error dispatch. */
    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            if (!(request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Exception earlier
                    && answer(earlier, request, response))) {
                chain.doFilter(request, response);
            }
            return;
        }
        try {
            chain.doFilter(request, response);
        } catch (ServletException | IOException | RuntimeException e) {
            if (!answer(e, request, response)) {
                throw e;
            }
        }
    }

    private boolean answer(Exception thrown, HttpServletRequest request, HttpServletResponse response) {
        if (Problems.find(thrown) == null || response.isCommitted()) {
            return false;
        }
        response.resetBuffer();
        ModelAndView result = resolveInRequestScope(thrown, request, response);
        // Only the DispatcherServlet can render a view, so for a handler that chose one, Boot's error page stands in.
        return result != null && result.isEmpty();
    }

    /** Boot's filter that binds the request and its locale to the thread lies inside this one. */
    private @Nullable ModelAndView resolveInRequestScope(
            Exception thrown, HttpServletRequest request, HttpServletResponse response) {
        RequestAttributes outerAttributes = RequestContextHolder.getRequestAttributes();
        LocaleContext outerLocale = LocaleContextHolder.getLocaleContext();
        ServletRequestAttributes attributes = new ServletRequestAttributes(request, response);
        RequestContextHolder.setRequestAttributes(attributes);
        LocaleContextHolder.setLocale(request.getLocale());
        try {
            return resolvers.resolve(request, response, null, thrown);
        } finally {
            LocaleContextHolder.setLocaleContext(outerLocale);
            RequestContextHolder.setRequestAttributes(outerAttributes);
            attributes.requestCompleted();
        }
    }
}
