package dev.httputil.spring.web.problems.reactive;

import dev.httputil.spring.web.problems.BootErrors;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Answers with a problem where Boot would send its error JSON. */
public final class AllErrorsHandler implements WebExceptionHandler, Ordered {
    private final ReactiveProblems problems;
    private final SingletonSupplier<Boolean> leadsToBoot;

    public AllErrorsHandler(ReactiveProblems problems, ListableBeanFactory beans) {
        this.problems = problems;
        this.leadsToBoot = SingletonSupplier.of(() -> BootErrors.areAllBoots(BootErrors.webExceptionHandlers(beans)));
    }

    /** That of Boot's handler, which is registered later. So every handler that came before Boot's still does. */
    @Override
    public int getOrder() {
        return -1;
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable thrown) {
        if (exchange.getResponse().isCommitted() || !leadsToBoot.obtain()) {
            return Mono.error(thrown);
        }
        return problems.answerException(isOversizedForm(thrown, exchange) ? tooLarge(thrown) : thrown, exchange);
    }

    /** WebFlux gives its limits a status only for a {@code @RequestBody}, where MVC does so for uploads too. */
    private static boolean isOversizedForm(Throwable thrown, ServerWebExchange exchange) {
        boolean overLimit = thrown instanceof DataBufferLimitException
                || (thrown instanceof DecodingException
                        && String.valueOf(thrown.getMessage()).startsWith("Too many parts"));
        if (!overLimit) {
            return false;
        }
        String type = exchange.getRequest().getHeaders().getFirst(HttpHeaders.CONTENT_TYPE);
        return StringUtils.startsWithIgnoreCase(type, "multipart/")
                || StringUtils.startsWithIgnoreCase(type, MediaType.APPLICATION_FORM_URLENCODED_VALUE);
    }

    private static Throwable tooLarge(Throwable cause) {
        return new ResponseStatusException(HttpStatusCode.valueOf(413), "The request is too large", cause);
    }
}
