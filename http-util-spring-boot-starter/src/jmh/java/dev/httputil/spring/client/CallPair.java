package dev.httputil.spring.client;

import dev.httputil.spring.testing.Upstream;
import java.net.URI;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Two clients, each in an application of its own, that call a server on loopback which answers at once. */
@State(Scope.Thread)
public abstract class CallPair {

    static final String[] LIMITS = {"total=5s", "connect=5s", "sock-connect=5s", "sock-read=5s"};

    private static final String BODY = "x".repeat(200);

    private final Upstream server = Upstream.plain();
    private final URI uri = server.on(peer -> peer.respond(200, BODY, "Content-Type: text/plain"));
    private final URI hangsUp =
            server.on(peer -> peer.respond(200, BODY, "Content-Type: text/plain", "Connection: close"));
    private Caller baseline;
    private Caller ours;

    abstract Caller baseline();

    abstract Caller ours();

    @Setup
    public void start() {
        baseline = baseline();
        ours = ours();
    }

    /** A connection keeps its threads, and where the kernel runs those can favour one side for as long as it lives. */
    @Setup(Level.Iteration)
    public void reconnect() {
        for (Caller caller : List.of(baseline, ours)) {
            caller.get(hangsUp);
            caller.get(uri);
        }
    }

    @Benchmark
    public void call(Paired paired) {
        paired.time(() -> baseline.get(uri), () -> ours.get(uri));
    }
}
