package dev.httputil.spring.web.session.servlet;

import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Tells a request's jars when the session is theirs to change. Spring Session saves it as each dispatch leaves its filter,
 * and would lose a change that an asynchronous handler makes just then. So changes wait from the handler's return until
 * the dispatch gets here, outside that filter.
 */
public final class SessionJarFilter extends OncePerRequestFilter implements Ordered {
    private static final String NAME = SessionJarFilter.class.getName();

    /** Does nothing without this filter, as in a test that leaves filters out, since nobody would end the wait. */
    static void pauseUntilDispatchEnds(HttpServletRequest request) {
        ServletSession session = ServletSession.find(request);
        if (session != null && request.getAttribute(NAME) != null) {
            session.pause();
        }
    }

    /** Spring Session's filter has the highest precedence plus 50. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 40;
    }

    @Override
    protected String getAlreadyFilteredAttributeName() {
        return NAME;
    }

    @Override
    protected boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            chain.doFilter(request, response);
        } finally {
            ServletSession session = ServletSession.find(request);
            if (session != null) {
                session.resume();
                if (request.isAsyncStarted()) {
                    request.getAsyncContext().addListener(new EndOnCompletion(session));
                } else {
                    session.end();
                }
            }
        }
    }

    private record EndOnCompletion(ServletSession session) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            session.end();
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
