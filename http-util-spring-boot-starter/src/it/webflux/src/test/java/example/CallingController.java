package example;

import dev.httputil.cookie.CookieJar;
import dev.httputil.error.ForbiddenException;
import dev.httputil.spring.client.HttpCalls;
import dev.httputil.spring.client.ReactiveReceivedErrorHandler;
import dev.httputil.timeout.Timeout;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Mono;

@RestController
class CallingController {
    private final ObjectProvider<WebClient.Builder> builder;

    CallingController(ObjectProvider<WebClient.Builder> builder) {
        this.builder = builder;
    }

    @Bean
    static WebFilter refusing() {
        return (exchange, chain) -> {
            if (!exchange.getRequest().getPath().value().equals("/filtered")) {
                return chain.filter(exchange);
            }
            exchange.getResponse().getHeaders().set("Content-Digest", "sha-256=:AA==:");
            return Mono.error(new ForbiddenException("Filtered"));
        };
    }

    @GetMapping("/call/{path}")
    Mono<String> call(@PathVariable String path, @RequestParam(defaultValue = "60") double total) {
        return builder.getObject()
                .build()
                .get()
                .uri(Upstream.URL + "/" + path)
                .attributes(HttpCalls.cookies(CookieJar.create()).andThen(HttpCalls.timeout(Timeout.normalize(total))))
                .retrieve()
                .onStatus(HttpStatusCode::isError, ReactiveReceivedErrorHandler.create())
                .bodyToMono(String.class);
    }
}
