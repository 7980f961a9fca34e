package dev.httputil.spring.web.session.servlet;

import dev.httputil.spring.web.servlet.EveryDispatchFilter;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;

/**
 * Tells a request's jars which thread works for it, and when it is over. It lies outside Spring Session's filter, which saves
 * as each dispatch leaves it, and would lose a change that is made just then.
 */
public final class SessionJarFilter extends EveryDispatchFilter implements Ordered {

    private final @Nullable ServletRedisFields redis;

    public SessionJarFilter(@Nullable ServletRedisFields redis) {
        this.redis = redis;
    }

    /** Spring Session's filter has the highest precedence plus 50. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 40;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Optional.ofNullable(ServletSession.find(request)).ifPresent(ServletSession::enter);
        try {
            chain.doFilter(request, response);
        } finally {
            ServletSession session = ServletSession.find(request);
            if (session != null && request.isAsyncStarted()) {
                session.leave(request.getAsyncContext());
                request.getAsyncContext().addListener(new OnCompletion(() -> session.end(redis)));
            } else if (session != null) {
                session.leave(null);
                session.end(redis);
            }
        }
    }

    private record OnCompletion(Runnable action) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            action.run();
        }

        @Override
        public void onTimeout(AsyncEvent event) {}

        @Override
        public void onError(AsyncEvent event) {}

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
