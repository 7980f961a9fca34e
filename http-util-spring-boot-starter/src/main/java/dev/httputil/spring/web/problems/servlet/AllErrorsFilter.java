package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.problems.Classifier;
import dev.httputil.spring.web.servlet.EveryDispatchFilter;
import dev.httputil.spring.web.servlet.ServletExchange;
import dev.httputil.status.StatusCodes;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;

/**
 * Answers with a problem where Boot would send its error JSON, or a filter an empty body.
 *
 * <p>It does not wait for the error dispatch if that can only lead to Boot's controller. By then the trace and the
 * logging context are gone, and MockMvc makes no such dispatch.
 */
public final class AllErrorsFilter extends EveryDispatchFilter implements Ordered {
    private final ServletProblems problems;

    public AllErrorsFilter(ServletProblems problems) {
        this.problems = problems;
    }

    @Override
    public int getOrder() {
        return ProblemFilter.ORDER + 1;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (request.getDispatcherType() == DispatcherType.ERROR) {
            if (!answerDispatch(request, response)) {
                chain.doFilter(request, response);
            }
            return;
        }
        WatchedResponse watched = new WatchedResponse(
                response,
                (status, message, inner) -> answerSendError(status, message, new ServletExchange(request, inner)));
        try {
            chain.doFilter(request, watched);
        } catch (ServletException | IOException | RuntimeException e) {
            if (problems.takes(e)
                    || response.isCommitted()
                    || request.isAsyncStarted()
                    || !problems.dispatch().alwaysLeadsToBoot()) {
                throw e;
            }
            problems.answerException(unwrap(e), new ServletExchange(request, response));
            return;
        }
        if (StatusCodes.isError(response.getStatus())
                && watched.isEmpty()
                && !request.isAsyncStarted()
                && !RequestHistory.wasAnsweredByHandler(request)) {
            problems.answerStatus(response.getStatus(), null, null, new ServletExchange(request, response));
        }
    }

    private boolean answerSendError(int status, @Nullable String message, ServletExchange exchange) throws IOException {
        return problems.dispatch().alwaysLeadsToBoot()
                && answer(status, RequestHistory.lastException(exchange.request()), message, exchange);
    }

    /** The server has logged the exception, if there is one. */
    private boolean answerDispatch(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (!problems.dispatch().hasLedToBoot(request)
                || !(request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer status)) {
            return false;
        }
        ServletExchange exchange = new ServletExchange(request, response);
        if (!(request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) instanceof Throwable thrown)) {
            String message = (String) request.getAttribute(RequestDispatcher.ERROR_MESSAGE);
            return answer(status, RequestHistory.lastException(request), message, exchange);
        }
        if (Classifier.hasStatus(thrown)
                && !response.isCommitted()
                && !problems.settings().prefersPage(status, exchange)) {
            problems.answerException(unwrap(thrown), exchange);
            return true;
        }
        return answer(status, unwrap(thrown), null, exchange);
    }

    /** A message is often an exception's, so it shows only where Boot would show it. */
    private boolean answer(int status, @Nullable Throwable cause, @Nullable String message, ServletExchange exchange)
            throws IOException {
        if (status < 200 || exchange.isCommitted() || problems.settings().prefersPage(status, exchange)) {
            return false;
        }
        problems.answerStatus(
                status, cause, cause == null && problems.dispatch().showsMessage() ? message : null, exchange);
        return true;
    }

    private static Throwable unwrap(Throwable thrown) {
        return thrown instanceof ServletException && thrown.getCause() != null ? thrown.getCause() : thrown;
    }
}
