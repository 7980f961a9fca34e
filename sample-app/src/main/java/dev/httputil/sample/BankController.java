package dev.httputil.sample;

import dev.httputil.error.ServiceUnavailableException;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.ConcurrentLruCache;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Plays the unreliable service: it does its work, and then loses its first two answers. */
@RestController
@Tag(name = "Timeouts")
class BankController {
    private record Tally(AtomicInteger requests, AtomicInteger charges) {}

    private final ConcurrentLruCache<String, Tally> tallies =
            new ConcurrentLruCache<>(1000, key -> new Tally(new AtomicInteger(), new AtomicInteger()));

    @GetMapping("/bank/rate")
    @Operation(summary = "Play a service that fails twice for each visit")
    Bank.Rate rate(@RequestParam String visit) {
        return new Bank.Rate(109, failTwice(tallies.get(visit).requests().incrementAndGet()));
    }

    @PostMapping("/bank/charges")
    @Operation(summary = "Play a service that charges once for each Idempotency-Key")
    Bank.Receipt charge(@RequestHeader("Idempotency-Key") String key, @RequestParam int cents) {
        Tally tally = tallies.get(key);
        int requests = tally.requests().incrementAndGet();
        if (requests == 1) {
            tally.charges().incrementAndGet();
        }
        return new Bank.Receipt(cents, failTwice(requests), tally.charges().get());
    }

    private static int failTwice(int requests) {
        if (requests < 3) {
            throw new ServiceUnavailableException("The bank is having a bad day");
        }
        return requests;
    }
}
