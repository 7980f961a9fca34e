package dev.httputil.spring.web.problems.reactive;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.web.problems.HandlerChooser;
import dev.httputil.spring.web.problems.HandlerOutcomes;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Stands for the {@code @ExceptionHandler} that WebFlux has chosen. It calls the one that should have been, and answers one
 * of our exceptions that this returns or throws.
 */
final class WatchedHandler extends InvocableHandlerMethod {
    private static final String HAS_RUN = WatchedHandler.class.getName();

    private final InvocableHandlerMethod springs;
    private final HandlerChooser chooser;
    private final RequestMappingHandlerAdapter adapter;
    private final ReactiveProblems problems;

    WatchedHandler(
            InvocableHandlerMethod springs,
            HandlerChooser chooser,
            RequestMappingHandlerAdapter adapter,
            ReactiveProblems problems) {
        super(springs);
        this.springs = springs;
        this.chooser = chooser;
        this.adapter = adapter;
        this.problems = problems;
    }

    /** What a handler's {@code Mono} fails with must not be offered to the handlers again. */
    static boolean hasRun(ServerWebExchange exchange) {
        return exchange.getAttribute(HAS_RUN) != null;
    }

    /** WebFlux provides the exception, its causes, and last the controller's method or null. */
    @Override
    public Mono<HandlerResult> invoke(
            ServerWebExchange exchange, BindingContext context, @Nullable Object... provided) {
        Throwable thrown = (Throwable) requireNonNull(provided[0]);
        return handlerFor(thrown, (HandlerMethod) provided[provided.length - 1], exchange)
                .map(handler -> handler.invoke(exchange, context, provided))
                .orElseGet(() -> Mono.error(thrown))
                .flatMap(result -> HandlerOutcomes.returned(result.getReturnValue())
                        .map(Mono::<HandlerResult>error)
                        .orElseGet(() -> Mono.just(result)))
                .doOnNext(result -> exchange.getAttributes().put(HAS_RUN, true))
                .onErrorResume(
                        failure -> !exchange.getResponse().isCommitted(),
                        failure -> HandlerOutcomes.afterFailure(thrown, failure, problems.settings())
                                .map(answer -> problems.answerException(answer, exchange)
                                        .then(Mono.<HandlerResult>empty()))
                                .orElseGet(() -> Mono.error(failure)));
    }

    private Optional<InvocableHandlerMethod> handlerFor(
            Throwable thrown, @Nullable HandlerMethod controller, ServerWebExchange exchange) {
        if (!problems.takes(thrown)
                && !(getBean() instanceof ReactiveProblemAdvice)
                && !chooser.isPassedOver(getBeanType())) {
            return Optional.of(springs);
        }
        exchange.getAttributes().remove(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        return chooser.choose(
                        thrown,
                        controller,
                        () -> adapter.getContentTypeResolver().resolveMediaTypes(exchange))
                .map(choice -> {
                    if (!choice.produces().isEmpty()) {
                        exchange.getAttributes()
                                .put(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, choice.produces());
                    }
                    InvocableHandlerMethod handler = new InvocableHandlerMethod(choice.bean(), choice.method());
                    handler.setArgumentResolvers(springs.getResolvers());
                    return handler;
                });
    }
}
