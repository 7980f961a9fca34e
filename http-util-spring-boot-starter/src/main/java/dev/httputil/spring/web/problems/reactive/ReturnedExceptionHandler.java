package dev.httputil.spring.web.problems.reactive;

import dev.httputil.error.HttpStatusException;
import dev.httputil.spring.web.problems.HandlerOutcomes;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.HandlerResultHandler;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/** Throws one of our exceptions that a handler has returned, now or later, and leaves any other value to the others. */
public final class ReturnedExceptionHandler implements HandlerResultHandler, Ordered {
    private final SingletonSupplier<List<HandlerResultHandler>> others;

    public ReturnedExceptionHandler(ObjectProvider<HandlerResultHandler> all) {
        this.others = SingletonSupplier.of(() -> all.orderedStream()
                .filter(handler -> !(handler instanceof ReturnedExceptionHandler))
                .toList());
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supports(HandlerResult result) {
        Object value = result.getReturnValue();
        Object body = value instanceof HttpEntity<?> entity ? entity.getBody() : value;
        if (!isDeferred(body)) {
            return body instanceof Throwable && HandlerOutcomes.returned(value).isPresent();
        }
        Class<?> content = contentOf(result.getReturnType());
        return content.isAssignableFrom(HttpStatusException.class) || Throwable.class.isAssignableFrom(content);
    }

    @Override
    public Mono<Void> handleResult(ServerWebExchange exchange, HandlerResult result) {
        return Mono.defer(() -> {
            Object value = checked(result.getReturnValue());
            // Spring would refuse an Accept that the exception's type does not fit, before it has subscribed.
            if (value instanceof Mono<?> mono && Throwable.class.isAssignableFrom(contentOf(result.getReturnType()))) {
                Mono<?> once = mono.cache();
                return once.then(Mono.defer(() -> passOn(once, result, exchange)));
            }
            return passOn(value, result, exchange);
        });
    }

    private Mono<Void> passOn(@Nullable Object value, HandlerResult original, ServerWebExchange exchange) {
        HandlerResult result = new HandlerResult(
                original.getHandler(), value, original.getReturnTypeSource(), original.getBindingContext());
        return others.obtain().stream()
                .filter(handler -> handler.supports(result))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("No HandlerResultHandler for " + result.getReturnType()))
                .handleResult(exchange, result);
    }

    private static @Nullable Object checked(@Nullable Object value) {
        HandlerOutcomes.returned(value).ifPresent(returned -> {
            throw Exceptions.propagate(returned);
        });
        if (value instanceof Mono<?> mono) {
            return mono.mapNotNull(ReturnedExceptionHandler::checked);
        }
        if (value instanceof CompletionStage<?> stage) {
            return onceChecked(stage);
        }
        if (value instanceof ResponseEntity<?> entity && isDeferred(entity.getBody())) {
            return ResponseEntity.status(entity.getStatusCode())
                    .headers(entity.getHeaders())
                    .body(checked(entity.getBody()));
        }
        return value;
    }

    /** Spring cancels the future when the client leaves, which {@code thenApply} would not pass on. */
    private static CompletionStage<Object> onceChecked(CompletionStage<?> stage) {
        return Mono.fromCompletionStage(stage)
                .mapNotNull(ReturnedExceptionHandler::checked)
                .toFuture();
    }

    private static boolean isDeferred(@Nullable Object value) {
        return value instanceof Mono || value instanceof CompletionStage;
    }

    private static Class<?> contentOf(ResolvableType declared) {
        Class<?> type = declared.toClass();
        boolean wraps = type == Mono.class
                || CompletionStage.class.isAssignableFrom(type)
                || HttpEntity.class.isAssignableFrom(type);
        return wraps ? contentOf(declared.getGeneric()) : type;
    }
}
