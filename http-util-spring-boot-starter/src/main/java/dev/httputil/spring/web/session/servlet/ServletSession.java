package dev.httputil.spring.web.session.servlet;

import dev.httputil.spring.web.session.SessionAttributes;
import dev.httputil.spring.web.session.SessionJars;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A request's {@code HttpSession}. It is looked up for each change, since a login may have replaced it. */
final class ServletSession implements SessionAttributes {
    private static final String ATTRIBUTE = ServletSession.class.getName();

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final SessionJars jars = new SessionJars(this);

    /** Spring Session's sessions are not thread-safe. */
    private final ReentrantLock lock = new ReentrantLock();

    private boolean hadSession;
    private volatile boolean ended;

    private ServletSession(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
    }

    static SessionJars jarsOf(HttpServletRequest request, HttpServletResponse response) {
        ServletSession session = find(request);
        if (session == null) {
            session = new ServletSession(request, response);
            request.setAttribute(ATTRIBUTE, session);
        }
        return session.jars;
    }

    /** Null unless a handler has asked for a jar. */
    static @Nullable ServletSession find(HttpServletRequest request) {
        return request.getAttribute(ATTRIBUTE) instanceof ServletSession session && !session.ended ? session : null;
    }

    @Override
    public Map<String, Object> read(Predicate<String> names) {
        Map<String, Object> found = new HashMap<>();
        withLock(() -> ifPresent(session -> {
            for (String name : Collections.list(session.getAttributeNames())) {
                Object value = names.test(name) ? session.getAttribute(name) : null;
                if (value != null) {
                    found.put(name, value);
                }
            }
        }));
        return found;
    }

    @Override
    public void set(String name, String value) {
        change(() -> {
            if (!hadSession && request.getSession(false) == null) {
                create();
            }
            ifPresent(session -> session.setAttribute(name, value));
        });
    }

    @Override
    public void remove(String name) {
        change(() -> ifPresent(session -> session.removeAttribute(name)));
    }

    /** Has other threads' changes wait until this thread calls {@link #resume}. Behind a forward it is asked twice. */
    void pause() {
        if (!lock.isHeldByCurrentThread()) {
            lock.lock();
        }
    }

    void resume() {
        if (lock.isHeldByCurrentThread()) {
            lock.unlock();
        }
    }

    /** From here on the request must not be touched: a container may reuse the object for another user. */
    void end() {
        withLock(() -> ended = true);
    }

    private void change(Runnable change) {
        withLock(() -> {
            if (ended) {
                SessionJars.warnOfEndedRequest();
            } else {
                change.run();
            }
        });
    }

    private void create() {
        if (response.isCommitted()) {
            SessionJars.warnOfMissingSession();
        } else {
            request.getSession();
        }
    }

    private void ifPresent(Consumer<HttpSession> action) {
        HttpSession session = request.getSession(false);
        if (session != null) {
            hadSession = true;
            try {
                action.accept(session);
            } catch (IllegalStateException e) {
                // Another request may have invalidated the session just now.
                if (request.getSession(false) != null) {
                    throw e;
                }
            }
        }
    }

    private void withLock(Runnable action) {
        lock.lock();
        try {
            action.run();
        } finally {
            lock.unlock();
        }
    }
}
