package dev.httputil.spring.client.reactor;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Outgoing;
import dev.httputil.spring.client.call.Transport;
import java.io.IOException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.http.client.ReactorClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import reactor.core.publisher.Mono;

/** Calls run on the stock factory, whose client has the hooks of {@link ReactorCall}. */
public final class ReactorTransport implements Transport {

    /** Carries a call through Spring's request, which subscribes on the caller's thread without a context. */
    private static final ThreadLocal<@Nullable Call> STARTING = new ThreadLocal<>();

    private final ClientHttpRequestFactory stock;

    public ReactorTransport(
            ReactorClientHttpRequestFactoryBuilder builder, Function<Object, ClientHttpRequestFactory> build) {
        this.stock = build.apply(builder.withHttpClientCustomizer(
                client -> ReactorCall.withHooks(client).mapConnect(ReactorTransport::guardIfStarting)));
    }

    private static <T> Mono<T> guardIfStarting(Mono<T> exchange) {
        return Mono.defer(() -> {
            Call call = STARTING.get();
            STARTING.set(null);
            return call == null ? exchange : new ExchangeGuard<>(exchange, call);
        });
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public ClientHttpResponse send(Call call, Outgoing request) throws IOException {
        STARTING.set(call);
        try {
            return request.sendWith(stock);
        } finally {
            STARTING.set(null);
        }
    }
}
