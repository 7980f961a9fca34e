package dev.httputil.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * One contender's time and allocation for an operation. On a shared machine other load only ever adds time, so
 * contenders take turns over several rounds, each in a new JVM, and a score is the fastest of all its iterations.
 */
record Score(String name, String shape, double nanos, double bytes) {

    static List<Score> measure(Class<?> job, int rounds) throws RunnerException {
        Options options = new OptionsBuilder()
                .include(job.getName() + "\\.")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(10)
                .measurementTime(TimeValue.milliseconds(100))
                .addProfiler(GCProfiler.class)
                .jvmArgsAppend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true)
                .build();
        Map<String, List<RunResult>> runs = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (RunResult run : new Runner(options).run()) {
                runs.computeIfAbsent(run.getParams().id(), id -> new ArrayList<>())
                        .add(run);
            }
        }
        return runs.values().stream().map(Score::of).toList();
    }

    private static Score of(List<RunResult> runs) {
        var parameters = runs.get(0).getParams();
        String benchmark = parameters.getBenchmark();
        return new Score(
                benchmark.substring(benchmark.lastIndexOf('.') + 1),
                Objects.requireNonNullElse(parameters.getParam("shape"), ""),
                runs.stream()
                        .mapToDouble(
                                run -> run.getPrimaryResult().getStatistics().getMin())
                        .min()
                        .orElseThrow(),
                median(runs.stream()
                        .map(run -> run.getSecondaryResults()
                                .get("gc.alloc.rate.norm")
                                .getScore())));
    }

    private static double median(Stream<Double> values) {
        List<Double> sorted = values.sorted().toList();
        return sorted.get(sorted.size() / 2);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%s %.0f ns, %.0f B", name, nanos, bytes);
    }
}
