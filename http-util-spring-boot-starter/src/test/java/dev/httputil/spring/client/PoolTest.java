package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.EnumSource.Mode.EXCLUDE;

import dev.httputil.spring.testing.OwnThread;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PoolTest extends CallFixture {

    /** The JDK's pool has no bound. */
    @ParameterizedTest
    @EnumSource(
            mode = EXCLUDE,
            names = {"JDK", "WEB_CLIENT_JDK"})
    void waitingForAFullPoolEndsByConnect(Client client) {
        CountDownLatch taken = new CountDownLatch(1);
        CountDownLatch release = new CountDownLatch(1);
        URI hog = server.on(peer -> {
            taken.countDown();
            release.await();
            peer.respond(200, "done");
        });

        AtomicInteger served = new AtomicInteger();
        URI counted = server.on(peer -> peer.respond(200, "call " + served.incrementAndGet()));

        client.withPool(1, "connect=60s", "sock-connect=60s").run(client.calls(caller -> {
            CompletableFuture<String> first = OwnThread.start(() -> caller.get(hog));
            taken.await();
            assertEndsBy(
                    Limit.CONNECT,
                    400,
                    () -> caller.get(
                            counted,
                            limit(Limit.CONNECT, 400)
                                    .andThen(limit(Limit.SOCK_CONNECT, 100))
                                    .andThen(limit(Limit.SOCK_READ, 100))));
            release.countDown();
            assertThat(first.get()).isEqualTo("done");
            assertThat(caller.get(counted))
                    .as("the call that gave up is never sent")
                    .isEqualTo("call 1");
        }));
    }
}
