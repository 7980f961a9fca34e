package dev.httputil.spring.web.deadline.reactive;

import dev.httputil.spring.internal.ContextDeadline;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.web.deadline.RequestClock;
import dev.httputil.spring.web.deadline.RequestDeadlines;
import dev.httputil.timeout.Deadline;
import org.springframework.core.Ordered;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Starts a request's clock, and puts its deadline into the Reactor context. */
public final class DeadlineWebFilter implements WebFilter, Ordered {
    private final RequestDeadlines deadlines;
    private final boolean answersProblems;

    /** {@code answersProblems} says whether an exception handler makes a response of our exceptions. */
    public DeadlineWebFilter(RequestDeadlines deadlines, boolean answersProblems) {
        this.deadlines = deadlines;
        this.answersProblems = answersProblems;
    }

    static Deadline deadlineOf(ServerWebExchange exchange) {
        return exchange.getAttribute(RequestClock.ATTRIBUTE) instanceof RequestClock clock
                ? clock.deadlineFor(exchange.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE))
                : Deadline.none();
    }

    /** Early, so that the time which Spring Security takes counts. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE + 3;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        if (!deadlines.areInUse()) {
            return chain.filter(exchange);
        }
        HttpHeaders headers = exchange.getRequest().getHeaders();
        RequestClock clock = deadlines.start(name -> HeaderLines.named(headers, name));
        exchange.getAttributes().put(RequestClock.ATTRIBUTE, clock);
        if (clock.arrivedLate()) {
            return Mono.error(
                    answersProblems
                            ? RequestDeadlines.noTimeLeft()
                            : new ResponseStatusException(HttpStatus.GATEWAY_TIMEOUT));
        }
        boolean clocked = clock.dependsOnBody(exchange.getRequest().getMethod().name(), headers.getContentLength());
        return chain.filter(clocked ? new ClockedExchange(exchange, clock) : exchange)
                .contextWrite(context -> ContextDeadline.put(context, () -> deadlineOf(exchange)));
    }
}
