package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.servlet.EveryDispatchFilter;
import dev.httputil.spring.web.servlet.ExceptionResolvers;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Sends our exceptions from filters to the same handlers as those from controllers. */
public final class ProblemFilter extends EveryDispatchFilter implements Ordered {
    /** Just inside Boot's observation filter, which then records the real status. */
    static final int ORDER = HIGHEST_PRECEDENCE + 2;

    private final ExceptionResolvers resolvers;
    private final ServletProblems problems;

    public ProblemFilter(ObjectProvider<HandlerExceptionResolver> resolvers, ServletProblems problems) {
        this.resolvers = new ExceptionResolvers(resolvers);
        this.problems = problems;
    }

    @Override
    public int getOrder() {
        return ORDER;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        // What a filter outside this one throws comes back in the container's error dispatch.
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

    private boolean answer(Exception thrown, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (!problems.takes(thrown) || response.isCommitted()) {
            return false;
        }
        response.resetBuffer();
        problems.allowOrigin(request, response);
        ModelAndView result;
        RequestScope scope = RequestScope.open(request, response);
        try (scope) {
            result = resolvers.resolve(request, response, null, thrown);
        }
        if (result == null && !response.isCommitted()) {
            problems.answerException(thrown, new ServletExchange(request, response));
            return true;
        }
        // Only the DispatcherServlet can render a view, so for a handler that chose one, Boot's error page stands in.
        return result != null && result.isEmpty();
    }
}
