package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the starter's benchmarks whose names match the argument. */
public final class Benchmarks {
    private static final int PENDING = 200;
    private static final Duration TOTAL = Duration.ofMillis(500);

    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        System.setProperty("logback.configurationFile", "logback-benchmarks.xml");
        Predicate<String> wanted = Pattern.compile(arguments[0]).asPredicate();
        List<String> report = new ArrayList<>();
        for (Class<?> job : List.of(HandlerThroughput.class, ClientThroughput.class)) {
            if (wanted.test(job.getSimpleName())) {
                new Runner(new OptionsBuilder()
                                .include(job.getName() + "\\.")
                                .forks(1)
                                .warmupIterations(20)
                                .warmupTime(TimeValue.seconds(1))
                                .measurementIterations(8)
                                .measurementTime(TimeValue.seconds(1))
                                .jvmArgsAppend(
                                        "-Dlogback.configurationFile=logback-benchmarks.xml", "-Djmh.shutdownTimeout=0")
                                .shouldFailOnError(true)
                                .build())
                        .run()
                        .forEach(result -> report.add(share(job, result)));
            }
        }
        for (Client client : wanted.test("DeadlineAccuracy") ? Client.values() : new Client[0]) {
            report.add(lateness(client));
        }
        report.forEach(System.out::println);
        System.exit(0); // Jetty's threads are no daemons
    }

    private static String share(Class<?> job, RunResult result) {
        double baseline = result.getSecondaryResults().get("baselineNanos").getScore();
        double ours = result.getSecondaryResults().get("oursNanos").getScore();
        return String.format(
                Locale.ROOT,
                "%s %s: %.1f%% of the baseline's throughput (%.0f us a request)",
                job.getSimpleName(),
                Objects.requireNonNullElse(result.getParams().getParam("client"), ""),
                100 * baseline / ours,
                500_000 / result.getPrimaryResult().getScore());
    }

    /** Keeps 200 calls pending on a silent server, started 2.5 ms apart, and sees how late after the total each ends. */
    private static String lateness(Client client) throws Exception {
        Caller caller = Callers.enforcing(client, Timeout.ofTotal(TOTAL));
        List<Long> millis = Collections.synchronizedList(new ArrayList<>());
        ExecutorService threads = Executors.newFixedThreadPool(PENDING);
        try (Upstream server = Upstream.plain()) {
            URI silent = server.on(Peer::fallSilent);
            List<Callable<Void>> callers = IntStream.range(0, PENDING)
                    .<Callable<Void>>mapToObj(thread -> () -> {
                        Thread.sleep(TOTAL.toMillis() * thread / PENDING);
                        for (int round = -10; round < 10; round++) {
                            long late = millisLate(caller, silent);
                            if (round >= 0) {
                                millis.add(late);
                            }
                        }
                        return null;
                    })
                    .toList();
            for (Future<Void> done : threads.invokeAll(callers)) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
        Collections.sort(millis);
        return "DeadlineAccuracy " + client + ": median " + millis.get(millis.size() / 2) + " ms late, 99th percentile "
                + millis.get(millis.size() * 99 / 100) + " ms";
    }

    private static long millisLate(Caller caller, URI silent) {
        long start = System.nanoTime();
        Throwable failure = catchThrowable(() -> caller.get(silent));
        if (CallTimeoutException.find(failure).isEmpty()) {
            throw new IllegalStateException("The call did not time out", failure);
        }
        return Duration.ofNanos(System.nanoTime() - start).minus(TOTAL).toMillis();
    }
}
