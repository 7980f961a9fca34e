package dev.httputil.spring.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

class ApplicationsTest {

    @RestController
    static class Serving {
        volatile Thread thread;

        @GetMapping("/")
        void serve() {
            thread = Thread.currentThread();
        }
    }

    /** A thread that outlives its application would carry one test's class loader into the next. */
    @Test
    void theThreadThatServesWebFluxEndsWithItsApplication() throws InterruptedException {
        Thread serving;
        try (var application = Applications.start(WebApplicationType.REACTIVE, List.of(Serving.class))) {
            Reply.to(Applications.port(application), "GET /");
            serving = application.getBean(Serving.class).thread;
        }

        serving.join(30_000);
        assertThat(serving.isAlive()).as(serving.getName()).isFalse();
    }
}
