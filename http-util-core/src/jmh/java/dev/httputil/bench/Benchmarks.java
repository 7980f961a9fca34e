package dev.httputil.bench;

import dev.httputil.cookie.PublicSuffixList;
import dev.httputil.cookie.PublicSuffixes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the benchmarks whose names match the argument, and prints time, allocation and ratios. */
public final class Benchmarks {
    private static final String OURS = "httpUtil";

    private Benchmarks() {}

    public static void main(String[] arguments) throws RunnerException {
        Pattern wanted = Pattern.compile(arguments[0]);
        List<String> report = new ArrayList<>();
        for (Class<?> job : List.of(
                BuildHeaders.class,
                ParseCookie.class,
                ParseSetCookie.class,
                ParseDate.class,
                ParseContentType.class,
                ParseCacheControl.class,
                Negotiate.class,
                JarLookUp.class)) {
            if (wanted.matcher(job.getSimpleName()).find()) {
                report.add(againstPeers(job, run(options(job).forks(2).addProfiler(GCProfiler.class))));
            }
        }
        for (Class<?> job : List.of(JarGrowth.class, WorstCase.class)) {
            if (wanted.matcher(job.getSimpleName()).find()) {
                report.addAll(growth(job, run(options(job).forks(1))));
            }
        }
        if (wanted.matcher("SuffixListHeap").find()) {
            report.add("SuffixListHeap: " + suffixListBytes() / 1000 + " KB");
        }
        report.forEach(System.out::println);
    }

    private static ChainedOptionsBuilder options(Class<?> job) {
        return new OptionsBuilder()
                .include(job.getName() + "\\.")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(400))
                .jvmArgsAppend("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                .shouldFailOnError(true);
    }

    private static List<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
        return List.copyOf(new Runner(options.build()).run());
    }

    private static String againstPeers(Class<?> job, List<RunResult> results) {
        double ours = results.stream()
                .filter(result -> name(result).equals(OURS))
                .mapToDouble(Benchmarks::nanos)
                .sum();
        double fastestPeer = results.stream()
                .filter(result -> !name(result).equals(OURS))
                .mapToDouble(Benchmarks::nanos)
                .min()
                .orElseThrow();
        return results.stream()
                .sorted(Comparator.comparingDouble(Benchmarks::nanos))
                .map(result -> String.format(
                        Locale.ROOT,
                        "%s %.0f ± %.0f ns, %.0f B",
                        name(result),
                        nanos(result),
                        result.getPrimaryResult().getScoreError(),
                        result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()))
                .collect(Collectors.joining(
                        "; ",
                        String.format(
                                Locale.ROOT, "%s: %.2fx the fastest peer. ", job.getSimpleName(), fastestPeer / ours),
                        ""));
    }

    /** Results come in pairs, the small size first. */
    private static List<String> growth(Class<?> job, List<RunResult> results) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < results.size(); i += 2) {
            double small = nanos(results.get(i));
            double large = nanos(results.get(i + 1));
            String shape = Objects.requireNonNullElse(results.get(i).getParams().getParam("shape"), "");
            lines.add(String.format(
                    Locale.ROOT,
                    "%s %s: %.2fx the time at 10x the size (%.0f ns, %.0f ns)",
                    job.getSimpleName(),
                    shape,
                    large / small,
                    small,
                    large));
        }
        return lines;
    }

    /** Weighs twenty copies of the bundled list, so that other garbage does not count for much. */
    private static long suffixListBytes() {
        List<PublicSuffixList> copies = new ArrayList<>();
        long before = usedHeap();
        for (int i = 0; i < 20; i++) {
            try (InputStream in = PublicSuffixes.class.getResourceAsStream("effective_tld_names.dat")) {
                copies.add(PublicSuffixList.load(in));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return (usedHeap() - before) / copies.size();
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    private static String name(RunResult result) {
        String benchmark = result.getParams().getBenchmark();
        return benchmark.substring(benchmark.lastIndexOf('.') + 1);
    }

    private static double nanos(RunResult result) {
        return result.getPrimaryResult().getScore();
    }
}
