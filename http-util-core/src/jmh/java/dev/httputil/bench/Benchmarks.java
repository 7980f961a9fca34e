package dev.httputil.bench;

import dev.httputil.cookie.PublicSuffixList;
import dev.httputil.cookie.PublicSuffixes;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.RunnerException;

/** Runs the benchmarks whose names match the argument, and prints time, allocation and ratios. */
public final class Benchmarks {
    private static final String OURS = "httpUtil";
    private static final List<Class<?>> JOBS = List.of(
            BuildHeaders.class,
            ReadAllCookies.class,
            ReadOneCookie.class,
            ParseSetCookie.class,
            ParseDate.class,
            ParseContentType.class,
            ParseCacheControl.class,
            ParseLink.class,
            FindNextLink.class,
            Negotiate.class,
            JarLookUp.class,
            JarLookUpShortValues.class);

    private Benchmarks() {}

    public static void main(String[] arguments) throws RunnerException, IOException {
        Predicate<String> wanted = Pattern.compile(arguments[0]).asPredicate();
        List<String> report = new ArrayList<>();
        for (Class<?> job : JOBS) {
            if (wanted.test(job.getSimpleName())) {
                report.add(againstPeers(job, Score.measure(job, 3)));
            }
        }
        if (wanted.test("JarLoops")) {
            report.addAll(growth(JarLoops.class, Score.measure(JarLoops.class, 1)));
        }
        if (wanted.test("JarGrowth")) {
            report.addAll(growth(JarGrowth.class, Score.measure(JarGrowth.class, 3)));
        }
        if (wanted.test("EditLoops")) {
            report.addAll(growth(EditLoops.class, Score.measure(EditLoops.class, 1)));
        }
        if (wanted.test("WorstCase")) {
            report.addAll(growth(WorstCase.class, Score.measure(WorstCase.class, 1)));
        }
        if (wanted.test("SuffixListHeap")) {
            report.add("SuffixListHeap: " + suffixListBytes() / 1000 + " KB");
        }
        report.forEach(System.out::println);
    }

    private static String againstPeers(Class<?> job, List<Score> scores) {
        List<Score> ranked =
                scores.stream().sorted(Comparator.comparingDouble(Score::nanos)).toList();
        Score ours = ranked.stream()
                .filter(score -> score.name().equals(OURS))
                .findFirst()
                .orElseThrow();
        Score peer =
                ranked.stream().filter(score -> !score.equals(ours)).findFirst().orElseThrow();
        return String.format(
                Locale.ROOT, "%s: %.2fx the fastest peer %s", job.getSimpleName(), peer.nanos() / ours.nanos(), ranked);
    }

    /** Scores come in pairs, the small size first. */
    private static List<String> growth(Class<?> job, List<Score> scores) {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < scores.size(); i += 2) {
            Score small = scores.get(i);
            Score large = scores.get(i + 1);
            lines.add(String.format(
                    Locale.ROOT,
                    "%s %s: %.2fx the time at 10x the size [%s, %s]",
                    job.getSimpleName(),
                    small.shape(),
                    large.nanos() / small.nanos(),
                    small,
                    large));
        }
        return lines;
    }

    /** Weighs twenty copies of the bundled list, so that other garbage does not count for much. */
    private static long suffixListBytes() throws IOException {
        List<PublicSuffixList> copies = new ArrayList<>();
        long before = usedHeap();
        for (int i = 0; i < 20; i++) {
            try (InputStream in = PublicSuffixes.class.getResourceAsStream("effective_tld_names.dat")) {
                copies.add(PublicSuffixList.load(in));
            }
        }
        return (usedHeap() - before) / copies.size();
    }

    private static long usedHeap() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
