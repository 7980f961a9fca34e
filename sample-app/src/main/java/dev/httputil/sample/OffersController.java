package dev.httputil.sample;

import dev.httputil.sample.Shops.Offer;
import dev.httputil.spring.RequestDeadline;
import dev.httputil.timeout.Deadline;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Makes several calls under one deadline. Each of them alone could take five seconds, but together they get three. */
@RestController
@Tag(name = "Deadlines")
class OffersController {
    private final Shops client;
    private final Environment environment;

    OffersController(Shops client, Environment environment) {
        this.client = client;
        this.environment = environment;
    }

    @GetMapping("/offers")
    @RequestDeadline("3s")
    @Operation(summary = "Ask one shop after another, for 3 s at most")
    List<Offer> offers(@RequestParam(defaultValue = "3") @Min(1) @Max(20) int shops) {
        int port = environment.getRequiredProperty("local.server.port", Integer.class);
        return IntStream.rangeClosed(1, shops)
                .mapToObj(shop -> client.offerOf(port, shop))
                .toList();
    }

    /** Its deadline is the caller's, from the Expect-Within header, unless that leaves it more than a minute. */
    @GetMapping("/shops/{shop}/offer")
    @RequestDeadline("1m")
    @Operation(summary = "Play a shop that takes 300 ms, and tell how long its caller would have waited")
    Offer offer(@PathVariable int shop, Deadline deadline) throws InterruptedException {
        long millisLeft = deadline.remaining().orElseThrow().toMillis();
        Thread.sleep(300);
        return new Offer(shop, 150 + Math.floorMod(shop, 7) * 10, millisLeft);
    }
}
