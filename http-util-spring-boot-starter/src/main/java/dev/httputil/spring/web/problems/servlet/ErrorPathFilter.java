package dev.httputil.spring.web.problems.servlet;

import dev.httputil.status.StatusCodes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Makes a {@code sendError} of a request or forward to Boot's error path, whose controller would answer with its JSON. It
 * lies behind Spring Security, which may refuse that path.
 */
public final class ErrorPathFilter extends OncePerRequestFilter {
    private final ServletProblems problems;

    public ErrorPathFilter(ServletProblems problems) {
        this.problems = problems;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !problems.dispatch().isForBootsController(request);
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    /** A client finds nothing there, as on WebFlux. */
    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException {
        boolean byClient = request.getDispatcherType() == DispatcherType.REQUEST;
        response.sendError(byClient ? HttpServletResponse.SC_NOT_FOUND : forwardedStatus(request, response));
    }

    private static int forwardedStatus(HttpServletRequest request, HttpServletResponse response) {
        int status = request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer stated
                ? stated
                : response.getStatus();
        return StatusCodes.isError(status) ? status : HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
    }
}
