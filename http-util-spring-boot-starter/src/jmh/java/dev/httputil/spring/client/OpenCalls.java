package dev.httputil.spring.client;

import static org.awaitility.Awaitility.await;

import com.sun.management.OperatingSystemMXBean;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.ConnectionProvider;

/** Ten thousand WebClient calls at once, each on a connection of its own: what waiting costs, and how late they end. */
final class OpenCalls implements AutoCloseable {
    private static final int CALLS = 10_000;
    private static final Duration MEASURED = Duration.ofSeconds(10);

    private final AtomicInteger sent = new AtomicInteger();
    private final Process server;
    private final int port;

    /** The server has a process of its own, so that neither its CPU time nor its sockets count as ours. */
    OpenCalls() throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        server = new ProcessBuilder(
                        java,
                        "-Dlogback.configurationFile=logback-benchmarks.xml",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Server.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        port = Integer.parseInt(server.inputReader().readLine());
    }

    /** Prints its port, and serves until its input ends. */
    public static final class Server {
        private Server() {}

        public static void main(String[] arguments) throws IOException {
            System.out.println(HttpServer.create()
                    .host("127.0.0.1")
                    .handle((request, response) -> request.path().equals("stream")
                            ? response.sendString(Flux.just("begun").concatWith(Flux.never()))
                            : Mono.never())
                    .bindNow()
                    .port());
            System.in.transferTo(OutputStream.nullOutputStream());
            System.exit(0);
        }
    }

    /** Returns the share of one core that the whole process takes while the streams are open and quiet. */
    String quietStreams() throws InterruptedException {
        Duration limit = Duration.ofMinutes(5);
        Timeout limits =
                Timeout.ofTotal(limit).withConnect(limit).withSockConnect(limit).withSockRead(limit);
        return String.format(
                Locale.ROOT,
                "QuietStreams: %.2f%% of a core, against %.2f%% on stock Boot",
                percentOfACore(client(EnforcingClients.connectorBuilder(builder(), limits))),
                percentOfACore(client(builder())));
    }

    private double percentOfACore(WebClient client) throws InterruptedException {
        List<Disposable> streams = open(i ->
                client.get().uri("/stream").retrieve().bodyToFlux(byte[].class).subscribe());
        var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
        Thread.sleep(8_000); // for the compiler and the collector to finish with the opening
        long before = system.getProcessCpuTime();
        Thread.sleep(MEASURED.toMillis());
        long spent = system.getProcessCpuTime() - before;
        if (streams.stream().anyMatch(Disposable::isDisposed)) {
            throw new IllegalStateException("A stream has ended");
        }
        streams.forEach(Disposable::dispose);
        return 100.0 * spent / MEASURED.toNanos();
    }

    /** The deadlines lie a millisecond apart. The first round only warms the code up. */
    String manyDeadlines() {
        WebClient client = client(EnforcingClients.connectorBuilder(builder(), Timeout.unset()));
        long[] first = millisLate(client);
        long[] second = millisLate(client);
        return "ManyDeadlines: median " + second[CALLS / 2] + " ms late, 99th percentile " + second[CALLS * 99 / 100]
                + " ms (" + first[CALLS * 99 / 100] + " ms in the first round)";
    }

    private long[] millisLate(WebClient client) {
        long firstDue = System.nanoTime() + Duration.ofSeconds(15).toNanos();
        Queue<Long> late = new ConcurrentLinkedQueue<>();
        List<Disposable> unused = open(i -> {
            long due = firstDue + i * MEASURED.toNanos() / CALLS;
            return client.get()
                    .uri("/silent")
                    .attributes(HttpCalls.deadline(Deadline.after(Duration.ofNanos(due - System.nanoTime()))))
                    .retrieve()
                    .toBodilessEntity()
                    .subscribe(
                            null,
                            failure -> CallTimeoutException.find(failure)
                                    .ifPresent(timeout -> late.add(System.nanoTime() - due)));
        });
        if (System.nanoTime() - firstDue > 0) {
            throw new IllegalStateException("The first deadline passed before all calls were open");
        }
        await().pollInterval(Duration.ofSeconds(1))
                .atMost(Duration.ofMinutes(1))
                .until(() -> late.size() == CALLS);
        return late.stream().mapToLong(TimeUnit.NANOSECONDS::toMillis).sorted().toArray();
    }

    private List<Disposable> open(IntFunction<Disposable> call) {
        sent.set(0);
        List<Disposable> calls = new ArrayList<>();
        for (int i = 0; i < CALLS; i++) {
            calls.add(call.apply(i));
            if (i % 200 == 199) { // or the server's backlog would overflow
                await().pollInterval(Duration.ofMillis(1)).until(() -> sent.get() == calls.size());
            }
        }
        return calls;
    }

    private static ClientHttpConnectorBuilder<?> builder() {
        return ClientHttpConnectorBuilder.reactor()
                .withHttpClientFactory(() -> HttpClient.create(ConnectionProvider.create("many", CALLS)));
    }

    private WebClient client(ClientHttpConnectorBuilder<?> builder) {
        return WebClient.builder()
                .baseUrl("http://127.0.0.1:" + port)
                .defaultRequest(request -> request.httpRequest(connected -> sent.incrementAndGet()))
                .clientConnector(builder.build())
                .build();
    }

    @Override
    public void close() throws IOException {
        server.getOutputStream().close();
    }
}
