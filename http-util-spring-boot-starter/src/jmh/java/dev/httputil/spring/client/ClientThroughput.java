package dev.httputil.spring.client;

import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.boot.http.client.HttpClientSettings;

/** A client with all four limits against stock Boot's, calling a server on loopback that answers at once. */
@State(Scope.Thread)
public class ClientThroughput {
    @Param({
        "JDK",
        "HTTP_COMPONENTS",
        "JETTY",
        "REACTOR",
        "WEB_CLIENT",
        "WEB_CLIENT_JDK",
        "WEB_CLIENT_HTTP_COMPONENTS",
        "WEB_CLIENT_JETTY"
    })
    public String client;

    private Upstream server;
    private URI uri;
    private URI hangsUp;
    private Caller stock;
    private Caller enforcing;

    @Setup
    public void start() {
        Duration limit = Duration.ofSeconds(5);
        String body = "x".repeat(200);
        server = Upstream.plain();
        uri = server.on(peer -> peer.respond(200, body, "Content-Type: text/plain"));
        hangsUp = server.on(peer -> peer.respond(200, body, "Content-Type: text/plain", "Connection: close"));
        stock = Callers.stock(Client.valueOf(client), HttpClientSettings.defaults());
        enforcing = Callers.enforcing(
                Client.valueOf(client),
                Timeout.ofTotal(limit).withConnect(limit).withSockConnect(limit).withSockRead(limit));
    }

    /** A connection keeps its threads, and where the kernel runs those can favour one side for as long as it lives. */
    @Setup(Level.Iteration)
    public void reconnect() {
        for (Caller caller : List.of(stock, enforcing)) {
            caller.get(hangsUp);
            caller.get(uri);
        }
    }

    @TearDown
    public void stop() throws IOException {
        server.close();
    }

    @Benchmark
    public void call(Paired paired) {
        paired.time(() -> stock.get(uri), () -> enforcing.get(uri));
    }
}
