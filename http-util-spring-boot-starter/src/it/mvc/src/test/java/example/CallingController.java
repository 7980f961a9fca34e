package example;

import dev.httputil.cookie.CookieJar;
import dev.httputil.error.ForbiddenException;
import dev.httputil.spring.client.HttpCalls;
import dev.httputil.spring.client.ReceivedErrorHandler;
import dev.httputil.timeout.Timeout;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatusCode;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

@RestController
class CallingController {
    private final ObjectProvider<RestClient.Builder> builder;

    CallingController(ObjectProvider<RestClient.Builder> builder) {
        this.builder = builder;
    }

    @Bean
    static Filter refusing() {
        return (request, response, chain) -> {
            if (((HttpServletRequest) request).getRequestURI().equals("/filtered")) {
                ((HttpServletResponse) response).setHeader("Content-Digest", "sha-256=:AA==:");
                throw new ForbiddenException("Filtered");
            }
            chain.doFilter(request, response);
        };
    }

    @GetMapping("/call/{path}")
    String call(@PathVariable String path, @RequestParam(defaultValue = "60") double total) {
        return call(builder.getObject(), path, Timeout.normalize(total));
    }

    static String call(RestClient.Builder client, String path, Timeout timeout) {
        return client.build()
                .get()
                .uri(Upstream.URL + "/" + path)
                .attributes(HttpCalls.cookies(CookieJar.create()).andThen(HttpCalls.timeout(timeout)))
                .retrieve()
                .onStatus(HttpStatusCode::isError, ReceivedErrorHandler.create())
                .body(String.class);
    }
}
