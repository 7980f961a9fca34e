package dev.httputil.spring.client.reactive;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Retries;
import java.net.URI;
import java.util.function.Function;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.reactive.ClientHttpRequest;
import org.springframework.http.client.reactive.ClientHttpResponse;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;

/** Makes the attempts of a WebClient's call. */
record ReactiveLoop(Call call, ReactiveTransport transport, HttpMethod method, URI uri) {
    Mono<ClientHttpResponse> run(Function<? super ClientHttpRequest, Mono<Void>> callback) {
        Retries retries = call.retries();
        if (retries != null) {
            return repeat(retries, new ReplayableRequest(callback, retries));
        }
        Attempt attempt = call.nextAttempt(transport.timeouts());
        return send(attempt, callback)
                .<ClientHttpResponse>handle((response, sink) -> handOver(response, attempt, sink))
                .onErrorMap(attempt::report);
    }

    /** An attempt that is to be followed by another ends empty. */
    private Mono<ClientHttpResponse> repeat(Retries retries, ReplayableRequest request) {
        Attempt attempt = call.nextAttempt(transport.timeouts());
        return send(attempt, request.forNextAttempt())
                .<ClientHttpResponse>flatMap(response -> {
                    return retries.followResponse(
                                    attempt, response.getStatusCode().value(), response.getHeaders(), request)
                            ? new GuardedReactiveResponse(response, attempt).release()
                            : Mono.just(response).handle((same, sink) -> handOver(response, attempt, sink));
                })
                .onErrorResume(failure ->
                        retries.followFailure(attempt, request) ? Mono.empty() : Mono.error(attempt.report(failure)))
                .switchIfEmpty(Mono.defer(() -> Mono.delay(retries.pause()).flatMap(tick -> repeat(retries, request))));
    }

    private static void handOver(
            ClientHttpResponse response, Attempt attempt, SynchronousSink<ClientHttpResponse> sink) {
        attempt.handOver(response.getStatusCode().value(), response.getHeaders());
        if (attempt.isAborted()) {
            ExchangeGuard.drop(response);
            sink.error(attempt.abortCause());
        } else {
            sink.next(new GuardedReactiveResponse(response, attempt));
        }
    }

    private Mono<ClientHttpResponse> send(Attempt attempt, Function<? super ClientHttpRequest, Mono<Void>> callback) {
        try {
            return attempt.isAborted()
                    ? Mono.error(attempt.abortCause())
                    : transport.connect(attempt, method, uri, callback);
        } catch (RuntimeException e) {
            return Mono.error(attempt.failedWith(e));
        }
    }
}
