package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.BootErrors;
import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.Interceptors;
import dev.httputil.spring.web.problems.ProblemJson;
import dev.httputil.spring.web.reactive.ReactiveExchange;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.ErrorResponse;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityResultHandler;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** The last step of an error's way. It is not left to WebFlux, which drops an error's body if Accept is malformed. */
final class ReactiveProblemWriter {
    private final ErrorSettings settings;
    private final MappedCors cors;
    private final JsonMapping json;
    private final List<ErrorResponse.Interceptor> interceptors;
    private final List<Object> errorPages;

    ReactiveProblemWriter(ErrorSettings settings, ListableBeanFactory beans) {
        this.settings = settings;
        this.cors = new MappedCors(beans);
        this.json = JsonMapping.of(jsonEncoder(beans));
        this.interceptors = beans.getBeanProvider(ResponseEntityResultHandler.class).stream()
                .filter(handler -> Interceptors.EXIST)
                .flatMap(handler -> handler.getErrorResponseInterceptors().stream())
                .distinct()
                .toList();
        this.errorPages = BootErrors.webExceptionHandlers(beans);
    }

    static @Nullable Object jsonEncoder(ListableBeanFactory beans) {
        return beans.getBeanProvider(ServerCodecConfigurer.class).stream()
                .flatMap(codecs -> codecs.getWriters().stream())
                .filter(writer ->
                        writer.canWrite(ResolvableType.forClass(ProblemDetail.class), MediaType.APPLICATION_JSON))
                .map(writer -> writer instanceof EncoderHttpMessageWriter<?> encoding ? encoding.getEncoder() : writer)
                .findFirst()
                .orElse(null);
    }

    JsonMapping json() {
        return json;
    }

    MappedCors cors() {
        return cors;
    }

    Mono<Void> write(ProblemDetail problem, ServerWebExchange exchange) {
        return cors.apply(exchange).then(Mono.defer(() -> {
            exchange.getResponse().setRawStatusCode(problem.getStatus());
            if (!ProblemJson.isSentFor(problem)) {
                return exchange.getResponse().setComplete();
            }
            boolean page =
                    settings.prefersPage(problem.getStatus(), new ReactiveExchange(exchange)) && !errorPages.isEmpty();
            return page ? writePage(problem, exchange) : writeJson(problem, exchange);
        }));
    }

    /** Boot's handler makes a 500 of a status that it does not know, and fails if it has no page. */
    private Mono<Void> writePage(ProblemDetail problem, ServerWebExchange exchange) {
        ServerHttpResponse response = exchange.getResponse();
        HttpStatusCode status = HttpStatusCode.valueOf(problem.getStatus());
        response.beforeCommit(() -> Mono.fromRunnable(() -> response.setStatusCode(status)));
        return ((WebExceptionHandler) errorPages.get(0))
                .handle(exchange, new ResponseStatusException(status, problem.getDetail()))
                .onErrorResume(noPage -> !response.isCommitted(), noPage -> writeJson(problem, exchange));
    }

    private Mono<Void> writeJson(ProblemDetail problem, ServerWebExchange exchange) {
        Interceptors.call(interceptors, problem, exchange.getRequest());
        byte[] body = ProblemJson.write(problem, json);
        ServerHttpResponse response = exchange.getResponse();
        response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        response.getHeaders().setContentLength(body.length);
        return response.writeWith(
                Mono.fromSupplier(() -> response.bufferFactory().wrap(body)));
    }
}
