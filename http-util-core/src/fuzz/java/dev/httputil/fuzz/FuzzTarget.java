package dev.httputil.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.testing.ParserContract;

/** Jazzer's entry points: holds one parser to its {@link ParserContract}. */
public final class FuzzTarget {
    private static ParserContract parser;

    private FuzzTarget() {}

    public static void fuzzerInitialize(String[] arguments) {
        parser = ParserContract.valueOf(arguments[0]);
    }

    /** Tries the bytes as a server hands them over, and as text where that differs. */
    public static void fuzzerTestOneInput(byte[] input) {
        String octets = new String(input, ISO_8859_1);
        String text = new String(input, UTF_8);
        parser.check(octets);
        if (!text.equals(octets)) {
            parser.check(text);
        }
    }
}
