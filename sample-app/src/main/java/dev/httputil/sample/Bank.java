package dev.httputil.sample;

import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.annotation.HttpExchange;
import org.springframework.web.service.annotation.PostExchange;

/** A client of an unreliable service. Its retries come from the group {@code bank} in application.yml. */
@HttpExchange("http://127.0.0.1:{port}/bank")
interface Bank {
    record Rate(int cents, int requests) {}

    record Receipt(int cents, int requests, int charges) {}

    @GetExchange("/rate")
    Rate rate(@PathVariable int port, @RequestParam String visit);

    @PostExchange("/charges")
    Receipt charge(@PathVariable int port, @RequestParam int cents);
}
