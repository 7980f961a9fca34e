package dev.httputil.spring.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.IterationResult;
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
        for (Class<?> job : List.of(
                HandlerThroughput.class,
                ClientThroughput.class,
                RetryThroughput.class,
                HandBuiltThroughput.class,
                DeadlineThroughput.class)) {
            if (wanted.test(job.getSimpleName())) {
                new Runner(new OptionsBuilder()
                                .include(job.getName() + "\\.")
                                .forks(1)
                                .warmupIterations(120)
                                .warmupTime(TimeValue.milliseconds(500))
                                .measurementIterations(31)
                                .measurementTime(TimeValue.milliseconds(500))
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
        if (wanted.test("RetryLoad")) {
            report.addAll(RetryLoad.measure());
        }
        if (wanted.test("Misbehaviour")) {
            report.addAll(Misbehaviour.measure());
        }
        report.forEach(System.out::println);
        System.exit(0); // Jetty's threads are no daemons
    }

    /** Takes the median iteration, since a pause of the machine falls on one side alone. */
    private static String share(Class<?> job, RunResult result) {
        double[] shares = result.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(iteration -> 100 * score(iteration, "baselineNanos") / score(iteration, "oursNanos"))
                .sorted()
                .toArray();
        return String.format(
                Locale.ROOT,
                "%s %s: %.1f%% of the baseline's throughput (quartiles %.1f and %.1f, %.0f us a request)",
                job.getSimpleName(),
                Objects.requireNonNullElse(result.getParams().getParam("client"), ""),
                shares[shares.length / 2],
                shares[shares.length / 4],
                shares[shares.length * 3 / 4],
                500_000 / result.getPrimaryResult().getScore());
    }

    private static double score(IterationResult iteration, String counter) {
        return iteration.getSecondaryResults().get(counter).getScore();
    }
}
