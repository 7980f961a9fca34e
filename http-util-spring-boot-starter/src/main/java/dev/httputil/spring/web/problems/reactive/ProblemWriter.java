package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.json.JsonMapping;
import dev.httputil.spring.web.problems.ProblemJson;
import java.util.function.BiConsumer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpRequest;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.ClassUtils;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Writes a problem. Not left to WebFlux, which drops an error's body if Accept is malformed. */
final class ProblemWriter {
    private static final boolean HAS_INTERCEPTORS = ClassUtils.isPresent(
            "org.springframework.web.ErrorResponse$Interceptor", ProblemWriter.class.getClassLoader());

    private final JsonMapping json;
    private final BiConsumer<ProblemDetail, HttpRequest> interceptors;

    ProblemWriter(ListableBeanFactory beans) {
        ResolvableType anyObject = ResolvableType.forClass(ProblemDetail.class);
        this.json = JsonMapping.of(beans.getBeanProvider(ServerCodecConfigurer.class).stream()
                .flatMap(codecs -> codecs.getWriters().stream())
                .filter(writer -> writer.canWrite(anyObject, MediaType.APPLICATION_JSON))
                .map(writer -> writer instanceof EncoderHttpMessageWriter<?> encoding ? encoding.getEncoder() : writer)
                .findFirst()
                .orElse(null));
        this.interceptors = HAS_INTERCEPTORS ? Interceptors.of(beans) : (problem, request) -> {};
    }

    JsonMapping json() {
        return json;
    }

    Mono<Void> write(ProblemDetail problem, ServerWebExchange exchange) {
        interceptors.accept(problem, exchange.getRequest());
        byte[] body = ProblemJson.write(problem, json);
        ServerHttpResponse response = exchange.getResponse();
        response.getHeaders().setContentType(MediaType.APPLICATION_PROBLEM_JSON);
        response.getHeaders().setContentLength(body.length);
        return response.writeWith(
                Mono.fromSupplier(() -> response.bufferFactory().wrap(body)));
    }
}
