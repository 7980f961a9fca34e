package dev.httputil.testing;

import java.time.Instant;
import java.util.Random;
import java.util.function.Consumer;

/** Seeded random input for property tests. A failure names the round, which repeats on every run. */
public final class Generator {
    private static final String TOKEN = "abcdeIiKkXYZ019-_.!#*+";
    private static final String TEXT = TOKEN + " \t\"\\;,=/:<>é\u0085";
    private static final String HOSTILE = TEXT + "\r\n\0\u007f\u010a\u212a\u0130春";

    private final Random random;

    private Generator(long seed) {
        this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    }

    public static void repeat(int rounds, Consumer<Generator> property) {
        for (int seed = 0; seed < rounds; seed++) {
            try {
                property.accept(new Generator(seed));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("Failed with seed " + seed, e);
            }
        }
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public boolean flip() {
        return random.nextBoolean();
    }

    @SafeVarargs
    public final <T> T oneOf(T... choices) {
        return choices[below(choices.length)];
    }

    public String token() {
        return from(TOKEN, 1 + below(8));
    }

    /** Whatever a header value may hold. */
    public String text() {
        return from(TEXT, below(12));
    }

    /** Text with line breaks, NUL, and characters that fold or truncate to ASCII. */
    public String hostile() {
        return from(HOSTILE, below(12));
    }

    /** Any second of the years 1601 to 9999. */
    public Instant instant() {
        return Instant.ofEpochSecond(random.nextLong(-11_644_473_600L, 253_402_300_800L));
    }

    /** Inserts, deletes or repeats a few pieces of a well-formed value. */
    public String mutate(String value) {
        StringBuilder text = new StringBuilder(value);
        for (int edits = below(4); edits > 0; edits--) {
            int from = below(text.length() + 1);
            int to = Math.min(text.length(), from + below(5));
            switch (below(3)) {
                case 0 -> text.insert(from, from(HOSTILE, 1));
                case 1 -> text.delete(from, to);
                default -> text.insert(below(text.length() + 1), text.substring(from, to));
            }
        }
        return text.toString();
    }

    private String from(String alphabet, int length) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < length; i++) {
            text.append(alphabet.charAt(below(alphabet.length())));
        }
        return text.toString();
    }
}
