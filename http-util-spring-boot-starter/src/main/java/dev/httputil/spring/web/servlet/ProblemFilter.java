package dev.httputil.spring.web.servlet;

import dev.httputil.spring.web.Problems;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Sends our exceptions from filters to the same handlers as those from controllers. */
public final class ProblemFilter extends OncePerRequestFilter implements Ordered {
    private final ObjectProvider<HandlerExceptionResolver> resolvers;

    public ProblemFilter(ObjectProvider<HandlerExceptionResolver> resolvers) {
        this.resolvers = resolvers;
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
        Optional<ModelAndView> result = resolvers
                .orderedStream()
                .flatMap(resolver -> Stream.ofNullable(resolver.resolveException(request, response, null, thrown)))
                .findFirst();
        // Only the DispatcherServlet can render a view, so for a handler that chose one, Boot's error page stands in.
        return result.filter(ModelAndView::isEmpty).isPresent();
    }
}
