package dev.httputil.spring.web.deadline.servlet;

import dev.httputil.spring.web.deadline.RequestClock;
import dev.httputil.spring.web.deadline.RequestDeadlines;
import dev.httputil.spring.web.servlet.EveryDispatchFilter;
import dev.httputil.timeout.Deadline;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import org.springframework.core.Ordered;

/** Starts a request's clock, and lends its deadline to each thread that the container dispatches the request on. */
public final class DeadlineFilter extends EveryDispatchFilter implements Ordered {
    private final RequestDeadlines deadlines;
    private final boolean answersProblems;

    /** {@code answersProblems} says whether a filter further out makes a response of our exceptions. */
    public DeadlineFilter(RequestDeadlines deadlines, boolean answersProblems) {
        this.deadlines = deadlines;
        this.answersProblems = answersProblems;
    }

    static RequestClock startClock(RequestDeadlines deadlines, HttpServletRequest request) {
        RequestClock clock = deadlines.start(name -> Collections.list(request.getHeaders(name)));
        request.setAttribute(RequestClock.ATTRIBUTE, clock);
        return clock;
    }

    /** Just inside the filter that answers problems, so that the time which Spring Security takes counts. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 3;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !deadlines.areInUse();
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        RequestClock clock = (RequestClock) request.getAttribute(RequestClock.ATTRIBUTE);
        HttpServletRequest passed = request;
        if (clock == null) {
            clock = startClock(deadlines, request);
            // An error page is owed even to a request that failed before it came this far.
            if (clock.arrivedLate() && request.getDispatcherType() == DispatcherType.REQUEST) {
                refuse(response);
                return;
            }
            if (clock.dependsOnBody(request.getMethod(), request.getContentLengthLong())) {
                passed = new ClockedRequest(request, clock);
            }
        }
        Deadline outer = clock.lend();
        try {
            chain.doFilter(passed, response);
        } finally {
            clock.takeBack(outer);
        }
    }

    private void refuse(HttpServletResponse response) throws IOException {
        if (answersProblems) {
            throw RequestDeadlines.noTimeLeft();
        }
        response.sendError(HttpServletResponse.SC_GATEWAY_TIMEOUT);
    }
}
