package dev.httputil.spring.web.deadline.reactive;

import dev.httputil.spring.web.deadline.DeadlineParameter;
import dev.httputil.spring.web.deadline.RequestClock;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.core.MethodParameter;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.util.MultiValueMap;
import org.springframework.util.StringUtils;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebExchangeDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Tells the clock when the body arrives, whichever way it is read. */
final class ClockedExchange extends ServerWebExchangeDecorator {
    static final String ATTRIBUTE = ClockedExchange.class.getName();

    private final RequestClock clock;
    private final ServerHttpRequest request;
    private final AtomicBoolean parsed = new AtomicBoolean();
    private final Sinks.Empty<Void> ended = Sinks.empty();

    /** Each is complete until somebody has asked for the body in that way. */
    private volatile Mono<?> form = Mono.empty();

    private volatile Mono<?> stream = Mono.empty();

    ClockedExchange(ServerWebExchange exchange, RequestClock clock) {
        super(exchange);
        this.clock = clock;
        this.request = new ServerHttpRequestDecorator(exchange.getRequest()) {
            @Override
            public Flux<DataBuffer> getBody() {
                clock.bodyAwaited();
                stream = ended.asMono();
                return super.getBody()
                        .doOnEach(signal -> clock.bodyArrived())
                        .doFinally(signal -> ended.tryEmitEmpty());
            }
        };
        exchange.getAttributes().put(ATTRIBUTE, this);
    }

    /** Completes once what Spring reads for a handler's other parameters is there. */
    Mono<Void> bodyBeside(MethodParameter parameter) {
        return Mono.defer(() ->
                        Mono.when(form, DeadlineParameter.standsBesideWholeBody(parameter) ? stream : Mono.empty()))
                .onErrorComplete();
    }

    @Override
    public ServerHttpRequest getRequest() {
        return request;
    }

    @Override
    public Mono<MultiValueMap<String, String>> getFormData() {
        return watched(super.getFormData(), MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    @Override
    public Mono<MultiValueMap<String, Part>> getMultipartData() {
        return watched(super.getMultipartData(), "multipart/");
    }

    /** WebFlux reads a form once, from the request beneath ours. */
    private <T> Mono<T> watched(Mono<T> data, String type) {
        if (!StringUtils.startsWithIgnoreCase(request.getHeaders().getFirst(HttpHeaders.CONTENT_TYPE), type)) {
            return data;
        }
        Mono<T> watched = data.doOnSuccess(values -> {
            if (parsed.compareAndSet(false, true)) {
                clock.bodyArrived();
                ended.tryEmitEmpty(); // a filter may make a body of it
            }
        });
        form = watched;
        return watched;
    }
}
