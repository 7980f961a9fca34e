package dev.httputil.spring.client.reactor;

import dev.httputil.cookie.PublicSuffixes;
import dev.httputil.spring.client.call.AttributeProbe;
import dev.httputil.spring.client.call.BootTimeouts;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.CallOptions;
import dev.httputil.spring.client.call.HostTimeouts;
import java.net.URI;
import java.util.function.Function;
import org.springframework.boot.http.client.reactive.ReactorClientHttpConnectorBuilder;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** WebClient's way onto Reactor Netty: runs each request as a {@link Call} if it has something to obey. */
public final class EnforcingConnector implements ClientHttpConnector {

    /** A jar reads the suffix list from disk on first need, which must not be on an event loop. */
    private static final Mono<Void> SUFFIX_LIST_LOADED = Mono.fromSupplier(
                    () -> PublicSuffixes.registrableDomain("localhost"))
            .subscribeOn(Schedulers.boundedElastic())
            .then()
            .cache();

    private final ClientHttpConnector stock;
    private final HostTimeouts configured;
    private final BootTimeouts boot;

    public EnforcingConnector(
            ReactorClientHttpConnectorBuilder builder,
            Function<Object, ClientHttpConnector> build,
            HostTimeouts configured,
            BootTimeouts boot) {
        this.stock = build.apply(builder.withHttpClientCustomizer(ReactorCall::withHooks));
        this.configured = configured;
        this.boot = boot;
    }

    @Override
    public Mono<ClientHttpResponse> connect(
            HttpMethod method, URI uri, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        return Mono.defer(() -> {
            CallOptions options = CallOptions.of(uri, AttributeProbe.attributes(method, uri, callback), configured);
            Mono<ClientHttpResponse> exchange = stock.connect(method, uri, callback);
            if (options.isEmpty()) {
                // A request made for another one's body inherits its context.
                return exchange.contextWrite(context -> context.delete(ReactorCall.class));
            }
            Call call = new Call(uri, boot.fillIn(options.timeout()), options.jar());
            return new ExchangeGuard<>(options.jar() == null ? exchange : SUFFIX_LIST_LOADED.then(exchange), call)
                    .map(response -> new GuardedReactiveResponse(response, call));
        });
    }
}
