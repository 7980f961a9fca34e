package dev.httputil.sample;

import dev.httputil.spring.client.CallTimeout;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.annotation.HttpExchange;

/** A client of other services. This application plays them itself, so it passes its own port in place of a base URL. */
@HttpExchange("http://127.0.0.1:{port}/shops")
interface Shops {
    record Offer(int shop, int cents, long millisLeft) {}

    @GetExchange("/{shop}/offer")
    @CallTimeout(total = "5s", sockRead = "5s")
    Offer offerOf(@PathVariable int port, @PathVariable int shop);
}
