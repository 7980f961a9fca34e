package dev.httputil.spring.web.session.servlet;

import dev.httputil.spring.web.session.SessionAttributes;
import dev.httputil.spring.web.session.SessionJars;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.CallableProcessingInterceptor;
import org.springframework.web.context.request.async.WebAsyncUtils;

/**
 * A request's {@code HttpSession}. It is looked up for each change, since a login may have replaced it.
 *
 * <p>Spring Session's sessions are not thread-safe, and may do I/O for any change. So a thread that does not work for
 * the request, such as an event loop, only queues its change, and one that does applies it.
 */
final class ServletSession implements SessionAttributes, CallableProcessingInterceptor {
    private static final String ATTRIBUTE = ServletSession.class.getName();

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private final boolean inSpringSession;
    private final SessionJars jars = new SessionJars(this);
    private final Queue<Runnable> pending = new ConcurrentLinkedQueue<>();
    private final Set<Thread> workers = ConcurrentHashMap.newKeySet();
    private final ReentrantLock lock = new ReentrantLock();
    private final List<String> removed = new ArrayList<>();

    private @Nullable HttpSession latest;
    private boolean applying;
    private volatile @Nullable AsyncContext async;
    private volatile boolean ended;

    private ServletSession(HttpServletRequest request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
        this.inSpringSession = PendingChangesFilter.hasWrapped(request);
    }

    static SessionJars jarsOf(HttpServletRequest request, HttpServletResponse response) {
        ServletSession session = find(request);
        if (session == null) {
            session = new ServletSession(request, response);
            session.enter();
            request.setAttribute(ATTRIBUTE, session);
            WebAsyncUtils.getAsyncManager(request).registerCallableInterceptor(ATTRIBUTE, session);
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
        pending.add(() -> {
            if (latest == null && request.getSession(false) == null) {
                create();
            }
            ifPresent(session -> session.setAttribute(name, value));
        });
    }

    @Override
    public void remove(String name) {
        pending.add(() -> ifPresent(session -> {
            session.removeAttribute(name);
            removed.add(name);
        }));
    }

    @Override
    public void flush() {
        if (pending.isEmpty()) {
            return;
        }
        if (ended) {
            pending.clear();
            SessionJars.warnOfEndedRequest();
        } else if (!inSpringSession || workers.contains(Thread.currentThread())) {
            applyPending();
        } else if (workers.isEmpty()) {
            applyOnContainersThread();
        }
    }

    @Override
    public <T> void preProcess(NativeWebRequest request, Callable<T> task) {
        enter();
    }

    @Override
    public <T> void postProcess(NativeWebRequest request, Callable<T> task, @Nullable Object result) {
        workers.remove(Thread.currentThread());
        applyOrWarn();
    }

    /** This thread works for the request, until it calls {@link #leave}. */
    void enter() {
        workers.add(Thread.currentThread());
    }

    /** Has other threads' changes wait until this thread leaves. */
    void pause() {
        if (!lock.isHeldByCurrentThread()) {
            lock.lock();
        }
    }

    /** Takes the context in which the request goes on, or null if this is its end. */
    void leave(@Nullable AsyncContext goingOn) {
        async = goingOn;
        workers.remove(Thread.currentThread());
        if (lock.isHeldByCurrentThread()) {
            lock.unlock();
        }
        if (goingOn != null) {
            flush();
        }
    }

    /** A change stays in the queue until it is made, so that nobody goes on to save the session in the meantime. */
    void applyPending() {
        if (pending.isEmpty()) {
            return;
        }
        withLock(() -> {
            while (!applying && !ended && !pending.isEmpty()) {
                applying = true; // the change asks for the session, which leads back here
                try {
                    pending.element().run();
                } finally {
                    pending.remove();
                    applying = false;
                }
            }
        });
    }

    /** From here on the request must not be touched: a container may reuse the object for another user. */
    void end(@Nullable ServletRedisFields redis) {
        if (ended) {
            return;
        }
        withLock(() -> ended = true);
        flush();
        if (redis != null && latest != null && !removed.isEmpty()) {
            redis.delete(latest.getId(), removed);
        }
    }

    private void applyOnContainersThread() {
        try {
            Optional.ofNullable(async).ifPresent(context -> context.start(this::applyOrWarn));
        } catch (RuntimeException dispatchedOrOver) {
            // That dispatch applies the change, or the end warns of it.
        }
    }

    private void applyOrWarn() {
        try {
            applyPending();
        } catch (RuntimeException e) {
            SessionJars.warnNotKept("the session was not saved: " + e);
        }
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
            latest = session;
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
