package dev.httputil.spring.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the starter's benchmarks whose names match the argument. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        System.setProperty("logback.configurationFile", "logback-benchmarks.xml");
        Predicate<String> wanted = Pattern.compile(arguments[0]).asPredicate();
        List<String> report = new ArrayList<>();
        for (Class<?> job : List.of(HandlerThroughput.class, ClientThroughput.class, DeadlineThroughput.class)) {
            if (wanted.test(job.getSimpleName())) {
                new Runner(new OptionsBuilder()
                                .include(job.getName() + "\\.")
                                .forks(1)
                                .warmupIterations(35)
                                .warmupTime(TimeValue.seconds(1))
                                .measurementIterations(10)
                                .measurementTime(TimeValue.seconds(1))
                                .jvmArgsAppend(
                                        "-Dlogback.configurationFile=logback-benchmarks.xml",
                                        "-Djmh.shutdownTimeout=0",
                                        // Or the compiler would still be at work while requests are measured.
                                        "-XX:CompileThresholdScaling=0.25")
                                .shouldFailOnError(true)
                                .build())
                        .run()
                        .forEach(result -> report.add(share(job, result)));
            }
        }
        try (OpenCalls calls = new OpenCalls()) {
            if (wanted.test("QuietStreams")) {
                report.add(calls.quietStreams());
            }
            if (wanted.test("ManyDeadlines")) {
                report.add(calls.manyDeadlines());
            }
        }
        if (wanted.test("Misbehaviour")) {
            report.addAll(Misbehaviour.measure());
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
}
