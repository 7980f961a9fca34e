package dev.httputil.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.httputil.testing.ParserContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Fuzzes each parser in a JVM of its own. Arguments: a work folder, seconds for each, and parser names or "all". */
public final class FuzzAll {
    private FuzzAll() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<ParserContract> parsers = arguments[2].equals("all")
                ? List.of(ParserContract.values())
                : Arrays.stream(arguments[2].split(",", -1))
                        .map(ParserContract::valueOf)
                        .toList();
        boolean clean = true;
        for (ParserContract parser : parsers) {
            Path folder = Path.of(arguments[0], parser.name()).toAbsolutePath();
            boolean passed = fuzz(parser, folder, arguments[1]);
            String runs = Files.readAllLines(folder.resolve("log"), ISO_8859_1).stream()
                    .filter(line -> line.startsWith("Done "))
                    .collect(Collectors.joining());
            System.out.println(parser + ": " + (passed ? runs : "FINDING in " + folder));
            clean &= passed;
        }
        System.exit(clean ? 0 : 1);
    }

    private static boolean fuzz(ParserContract parser, Path folder, String seconds)
            throws IOException, InterruptedException {
        Path corpus = Files.createDirectories(folder.resolve("corpus"));
        for (String sample : parser.samples()) {
            Files.writeString(corpus.resolve("sample-" + parser.samples().indexOf(sample)), sample);
        }
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-classpath",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + FuzzTarget.class.getName(),
                        "--target_args=" + parser.name(),
                        "--instrumentation_includes=dev.httputil.**",
                        "-max_total_time=" + seconds,
                        "-timeout=30",
                        corpus.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        return jazzer.waitFor() == 0;
    }
}
