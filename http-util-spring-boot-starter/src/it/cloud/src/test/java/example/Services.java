package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.httputil.timeout.CallTimeoutException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The other services, all on one port of loopback. A path without an answer gets none. */
final class Services implements AutoCloseable {
    private final HttpServer server;

    Services() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        server.createContext("/", unanswered -> {});
        server.start();
    }

    Services answer(String path, String type, Function<HttpExchange, String> body) {
        return answer(path, type, () -> 200, body);
    }

    Services answer(String path, String type, IntSupplier status, Function<HttpExchange, String> body) {
        server.createContext(path, exchange -> {
            byte[] bytes = body.apply(exchange).getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status.getAsInt(), bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        });
        return this;
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Returns the property by which the load balancer finds a service of that name here. */
    String as(String name) {
        return "spring.cloud.discovery.client.simple.instances." + name + "[0].uri=" + url();
    }

    /** Returns the limit that ends the call, which tells whose it was without timing anything. */
    static Duration limitThatEnds(ThrowingCallable call) {
        Throwable failure = catchThrowable(call);
        assertThat(failure).isNotNull();
        return CallTimeoutException.find(failure)
                .orElseThrow(() -> new AssertionError(failure))
                .value();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
