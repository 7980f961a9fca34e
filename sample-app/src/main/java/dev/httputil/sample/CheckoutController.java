package dev.httputil.sample;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.UUID;
import org.springframework.core.env.Environment;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Calls a service that fails twice before it answers. There is no code for retries here. */
@RestController
@Tag(name = "Timeouts")
class CheckoutController {
    private final Bank bank;
    private final Environment environment;

    CheckoutController(Bank bank, Environment environment) {
        this.bank = bank;
        this.environment = environment;
    }

    @GetMapping("/rate")
    @Operation(summary = "Ask a flaky service, which answers the third request")
    Bank.Rate rate() {
        return bank.rate(port(), UUID.randomUUID().toString());
    }

    @PostMapping("/checkout")
    @Operation(summary = "Pay through a flaky service: three requests, and one charge")
    Bank.Receipt checkout(@RequestParam(defaultValue = "500") int cents) {
        return bank.charge(port(), cents);
    }

    private int port() {
        return environment.getRequiredProperty("local.server.port", Integer.class);
    }
}
