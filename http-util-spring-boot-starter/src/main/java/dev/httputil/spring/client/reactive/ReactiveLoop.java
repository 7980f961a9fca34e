package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Call;
import java.net.URI;
import java.util.function.Function;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;

/** Makes the attempts of a WebClient's call. */
record ReactiveLoop(
        Call call,
        ReactiveTransport transport,
        HttpMethod method,
        URI uri,
        Function<? super ClientHttpRequest, Mono<Void>> callback) {

    Mono<ClientHttpResponse> run() {
        Attempt attempt = call.nextAttempt(transport.timeouts());
        return send(attempt)
                .<ClientHttpResponse>map(response -> new GuardedReactiveResponse(response, attempt))
                .doOnError(attempt::report);
    }

    private Mono<ClientHttpResponse> send(Attempt attempt) {
        try {
            return attempt.isAborted()
                    ? Mono.error(attempt.abortCause())
                    : transport.connect(attempt, method, uri, callback);
        } catch (RuntimeException e) {
            return Mono.error(attempt.failedWith(e));
        }
    }
}
