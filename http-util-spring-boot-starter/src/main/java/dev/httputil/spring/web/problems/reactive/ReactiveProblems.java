package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.web.problems.BootErrors;
import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.Messages;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.spring.web.problems.input.InvalidInput;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Answers a failed exchange with its problem, or with the error page if that is preferred. */
public final class ReactiveProblems {
    private final Problems problems;
    private final ApplicationContext context;

    /** WebFlux's beans are made after our advice. */
    private final SingletonSupplier<ProblemWriter> writer;

    private final SingletonSupplier<MappedCors> cors;
    private final SingletonSupplier<List<Object>> errorHandlers;

    public ReactiveProblems(Problems problems, ApplicationContext context) {
        this.problems = problems;
        this.context = context;
        this.writer = SingletonSupplier.of(() -> new ProblemWriter(context));
        this.cors = SingletonSupplier.of(() -> new MappedCors(context));
        this.errorHandlers = SingletonSupplier.of(() -> BootErrors.webExceptionHandlers(context));
    }

    ErrorSettings settings() {
        return problems.settings();
    }

    boolean hasOwnErrorHandler() {
        return !BootErrors.areAllBoots(errorHandlers.obtain());
    }

    Mono<Void> allowOrigin(ServerWebExchange exchange) {
        return cors.obtain().apply(exchange);
    }

    Mono<Void> answerException(Throwable thrown, ServerWebExchange exchange) {
        return Mono.defer(() -> {
            ReactiveExchange common = new ReactiveExchange(exchange);
            Messages messages = messages(exchange);
            List<InvalidValue> invalid = settings().coversAll()
                    ? ReactiveInput.invalidValues(
                            thrown,
                            common.handler(),
                            new InvalidInput(messages, writer.obtain().json()))
                    : List.of();
            return send(problems.beginForException(thrown, invalid, common, messages), exchange);
        });
    }

    Mono<Void> answerStatus(int status, ServerWebExchange exchange) {
        return Mono.defer(() -> send(
                problems.beginForStatus(status, null, List.of(), new ReactiveExchange(exchange), messages(exchange)),
                exchange));
    }

    private Mono<Void> send(ProblemDetail problem, ServerWebExchange exchange) {
        return allowOrigin(exchange).then(Mono.defer(() -> {
            exchange.getResponse().setRawStatusCode(problem.getStatus());
            if (!Problems.hasBody(problem)) {
                return exchange.getResponse().setComplete();
            }
            boolean page = problems.prefersPage(problem.getStatus(), new ReactiveExchange(exchange))
                    && !errorHandlers.obtain().isEmpty();
            return page ? sendPage(problem, exchange) : writer.obtain().write(problem, exchange);
        }));
    }

    /** Boot's handler makes a 500 of a status that it does not know, and fails if it has no page. */
    private Mono<Void> sendPage(ProblemDetail problem, ServerWebExchange exchange) {
        ServerHttpResponse response = exchange.getResponse();
        HttpStatusCode status = HttpStatusCode.valueOf(problem.getStatus());
        response.beforeCommit(() -> Mono.fromRunnable(() -> response.setStatusCode(status)));
        return ((WebExceptionHandler) errorHandlers.obtain().get(0))
                .handle(exchange, new ResponseStatusException(status, problem.getDetail()))
                .onErrorResume(
                        noPage -> !response.isCommitted(),
                        noPage -> writer.obtain().write(problem, exchange));
    }

    private Messages messages(ServerWebExchange exchange) {
        return new Messages(
                context,
                Objects.requireNonNullElseGet(exchange.getLocaleContext().getLocale(), Locale::getDefault));
    }
}
