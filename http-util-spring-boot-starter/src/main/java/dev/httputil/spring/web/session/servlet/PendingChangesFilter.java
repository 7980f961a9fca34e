package dev.httputil.spring.web.session.servlet;

import dev.httputil.spring.web.servlet.EveryDispatchFilter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.WebUtils;

/**
 * Has a request's jars bring the session up to date before anything can make Spring Session save or replace it. It is
 * the last of the filters, and does nothing without Spring Session.
 */
public final class PendingChangesFilter extends EveryDispatchFilter {
    /** Spring Session's filter sets this attribute. */
    private static final String REPOSITORY = "org.springframework.session.SessionRepository";

    static boolean hasWrapped(HttpServletRequest request) {
        return WebUtils.getNativeRequest(request, Request.class) != null;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return request.getAttribute(REPOSITORY) == null;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        try {
            chain.doFilter(new Request(request), new Response(request, response));
        } finally {
            ServletSession session = ServletSession.find(request);
            if (session != null) {
                session.pause();
                session.applyPending();
            }
        }
    }

    private static void apply(HttpServletRequest request) {
        ServletSession session = ServletSession.find(request);
        if (session != null) {
            session.applyPending();
        }
    }

    private static final class Request extends HttpServletRequestWrapper {
        Request(HttpServletRequest request) {
            super(request);
        }

        @Override
        public HttpSession getSession() {
            apply(this);
            return super.getSession();
        }

        @Override
        public @Nullable HttpSession getSession(boolean create) {
            apply(this);
            return super.getSession(create);
        }
    }

    private static final class Response extends HttpServletResponseWrapper {
        private final HttpServletRequest request;

        Response(HttpServletRequest request, HttpServletResponse response) {
            super(response);
            this.request = request;
        }

        @Override
        public ServletOutputStream getOutputStream() throws IOException {
            apply(request);
            return super.getOutputStream();
        }

        @Override
        public PrintWriter getWriter() throws IOException {
            apply(request);
            return super.getWriter();
        }

        @Override
        public void flushBuffer() throws IOException {
            apply(request);
            super.flushBuffer();
        }

        @Override
        public void sendRedirect(String location) throws IOException {
            apply(request);
            super.sendRedirect(location);
        }

        @Override
        public void sendError(int status) throws IOException {
            apply(request);
            super.sendError(status);
        }

        @Override
        public void sendError(int status, @Nullable String message) throws IOException {
            apply(request);
            super.sendError(status, message);
        }
    }
}
