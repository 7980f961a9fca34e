package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.Classifier;
import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.Failure;
import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.Messages;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.spring.web.problems.input.InvalidInput;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The way of an error on WebFlux: classify, build, write. */
public final class ReactiveProblems implements SmartInitializingSingleton {
    private final Problems problems;
    private final ApplicationContext context;

    /** WebFlux's beans are made after our advice. */
    private final SingletonSupplier<ReactiveProblemWriter> writer;

    public ReactiveProblems(Problems problems, ApplicationContext context) {
        this.problems = problems;
        this.context = context;
        this.writer = SingletonSupplier.of(() -> new ReactiveProblemWriter(problems.settings(), context));
    }

    @Override
    public void afterSingletonsInstantiated() {
        JsonMapping.require(ReactiveProblemWriter.jsonEncoder(context));
    }

    /** True for our exceptions, and for those that count as ours. */
    boolean takes(Throwable thrown) {
        return Classifier.find(thrown, settings()) != null;
    }

    ErrorSettings settings() {
        return problems.settings();
    }

    Mono<Void> allowOrigin(ServerWebExchange exchange) {
        return writer.obtain().cors().apply(exchange);
    }

    Mono<Void> answerException(Throwable thrown, ServerWebExchange exchange) {
        return Mono.defer(
                () -> answer(Classifier.ofException(thrown, invalid(thrown, exchange), settings()), exchange));
    }

    Mono<Void> answerStatus(int status, ServerWebExchange exchange) {
        return Mono.defer(() -> answer(Classifier.ofStatus(status, null, List.of()), exchange));
    }

    private Mono<Void> answer(Failure failure, ServerWebExchange exchange) {
        return writer.obtain()
                .write(problems.build(failure, new ReactiveExchange(exchange), messages(exchange)), exchange);
    }

    private List<InvalidValue> invalid(Throwable thrown, ServerWebExchange exchange) {
        return settings().coversAll()
                ? ReactiveInput.invalidValues(
                        thrown,
                        new ReactiveExchange(exchange).handler(),
                        new InvalidInput(messages(exchange), writer.obtain().json()))
                : List.of();
    }

    private Messages messages(ServerWebExchange exchange) {
        return new Messages(
                context,
                Objects.requireNonNullElseGet(exchange.getLocaleContext().getLocale(), Locale::getDefault));
    }
}
