package dev.httputil.spring.web.session.reactive;

import dev.httputil.spring.web.session.SessionAttributes;
import dev.httputil.spring.web.session.SessionJars;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebSession;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * A request's {@code WebSession}. WebFlux saves it once, as the response is committed. Changes after that, while a stream
 * is written, are saved here: one at a time, since a store loses what is changed while it saves.
 */
final class ReactiveSession implements SessionAttributes {
    private static final String ATTRIBUTE = ReactiveSession.class.getName();

    private final WebSession session;
    private final ServerHttpResponse response;
    private final @Nullable ReactiveRedisFields redis;
    private final SessionJars jars = new SessionJars(this);

    /** Nobody can come back to a new session whose cookie was never sent. */
    private final boolean knownToClient;

    private final Sinks.Many<Mono<Void>> lateSteps = Sinks.many().unicast().onBackpressureBuffer();
    private final Set<String> removed = ConcurrentHashMap.newKeySet();
    private boolean runsLateSteps;
    private boolean changed;
    private boolean ended;

    private ReactiveSession(WebSession session, ServerHttpResponse response, @Nullable ReactiveRedisFields redis) {
        this.redis = redis;
        this.session = session;
        this.response = response;
        this.knownToClient = session.isStarted();
    }

    static SessionJars jarsOf(ServerWebExchange exchange, WebSession session, @Nullable ReactiveRedisFields redis) {
        Object found = exchange.getAttributes().computeIfAbsent(ATTRIBUTE, absent -> {
            ReactiveSession created = new ReactiveSession(session, exchange.getResponse(), redis);
            // Actions run in turn, and WebFlux added the one that saves when it gave out the session.
            exchange.getResponse().beforeCommit(() -> Mono.fromRunnable(created::runLateSteps));
            return created;
        });
        return ((ReactiveSession) found).jars;
    }

    /** Null unless a handler has asked for a jar. */
    static @Nullable ReactiveSession find(ServerWebExchange exchange) {
        return exchange.getAttribute(ATTRIBUTE);
    }

    @Override
    public synchronized Map<String, Object> read(Predicate<String> names) {
        Map<String, Object> found = new HashMap<>();
        for (String name : List.copyOf(session.getAttributes().keySet())) {
            Object value = names.test(name) ? session.getAttribute(name) : null;
            if (value != null) {
                found.put(name, value);
            }
        }
        return found;
    }

    @Override
    public void set(String name, String value) {
        change(() -> session.getAttributes().put(name, value));
    }

    @Override
    public void remove(String name) {
        change(() -> {
            session.getAttributes().remove(name);
            removed.add(name);
        });
    }

    /** Takes no more changes, and completes once those made so far are saved. */
    synchronized Mono<Void> end() {
        ended = true;
        if (!runsLateSteps) {
            return Mono.empty();
        }
        Sinks.Empty<Void> saved = Sinks.empty();
        enqueue(Mono.fromRunnable(saved::tryEmitEmpty));
        return saved.asMono();
    }

    /** WebFlux saves nothing for a client that left before the answer, but the other server has set its cookies. */
    synchronized void abandon() {
        ended = true;
        if (changed && knownToClient && !response.isCommitted() && !session.isExpired()) {
            save().subscribe();
        }
    }

    private synchronized void change(Runnable change) {
        if (session.isExpired()) {
            return;
        }
        if (ended) {
            SessionJars.warnOfEndedRequest();
        } else if (!response.isCommitted()) {
            changed = true;
            change.run();
        } else if (session.isStarted()) {
            enqueue(Mono.fromRunnable(change).then(save()));
        } else {
            SessionJars.warnOfMissingSession();
        }
    }

    private synchronized void runLateSteps() {
        runsLateSteps = true;
        lateSteps
                .asFlux()
                .startWith(List.of(deleteFields()))
                .concatMap(step -> step)
                .subscribe();
    }

    private void enqueue(Mono<Void> step) {
        lateSteps.emitNext(step, Sinks.EmitFailureHandler.FAIL_FAST);
    }

    private Mono<Void> save() {
        return Mono.defer(session::save)
                .then(deleteFields())
                .doOnError(failure -> SessionJars.warnNotKept("the session was not saved: " + failure))
                .onErrorComplete();
    }

    /** Follows each save. */
    private Mono<Void> deleteFields() {
        return Mono.defer(() -> {
            List<String> saved = List.copyOf(removed);
            saved.forEach(removed::remove);
            return redis == null || saved.isEmpty() ? Mono.empty() : redis.delete(session.getId(), saved);
        });
    }
}
