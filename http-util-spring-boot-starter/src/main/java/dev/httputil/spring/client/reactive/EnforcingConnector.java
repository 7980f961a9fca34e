package dev.httputil.spring.client.reactive;

import dev.httputil.cookie.PublicSuffixes;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.CallContext;
import dev.httputil.spring.client.call.CallFactory;
import dev.httputil.spring.client.call.Enforcing;
import dev.httputil.spring.internal.ContextDeadline;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Runs each request of a WebClient as a {@link Call} if it has something to obey, and as on stock Boot if not. */
public final class EnforcingConnector implements ClientHttpConnector, Enforcing, DisposableBean {

    /** A jar reads the suffix list from disk on first need, which must not be on an event loop. */
    private static final Mono<Void> SUFFIX_LIST_LOADED = Mono.fromSupplier(
                    () -> PublicSuffixes.registrableDomain("localhost"))
            .subscribeOn(Schedulers.boundedElastic())
            .then()
            .cache();

    private final ReactiveTransport transport;
    private final CallFactory calls;

    public EnforcingConnector(ReactiveTransport transport, CallContext context) {
        this.transport = transport;
        this.calls = new CallFactory(context, transport.exceptions());
    }

    @Override
    public Mono<ClientHttpResponse> connect(
            HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        return Mono.deferContextual(context -> {
            Call call = calls.begin(AttributeProbe.run(method, uri, callback), ContextDeadline.of(context));
            if (call == null) {
                return transport.connectAsStock(method, uri, callback);
            }
            ReactiveLoop loop = new ReactiveLoop(call, transport, method, uri);
            return call.hasJar() ? SUFFIX_LIST_LOADED.then(Mono.defer(() -> loop.run(callback))) : loop.run(callback);
        });
    }

    @Override
    public void release() {
        transport.release();
    }

    @Override
    public boolean hasUnknownTransport() {
        return transport instanceof UnknownTransport;
    }

    @Override
    public Timeout globalTimeout() {
        return calls.context().configured().global();
    }

    @Override
    public Optional<Duration> ownReadTimeout() {
        return transport.timeouts().ownRead();
    }

    @Override
    public void destroy() throws Exception {
        release();
        if (transport.stock() instanceof AutoCloseable closeable) {
            closeable.close();
        }
    }
}
