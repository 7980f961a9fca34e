package dev.httputil.spring.web.servlet;

import org.springframework.web.filter.OncePerRequestFilter;

/** A filter that also runs when a request comes back from asynchronous work, and for its error page. */
public abstract class EveryDispatchFilter extends OncePerRequestFilter {
    @Override
    protected final boolean shouldNotFilterAsyncDispatch() {
        return false;
    }

    @Override
    protected final boolean shouldNotFilterErrorDispatch() {
        return false;
    }
}
