package dev.httputil.header;

import dev.httputil.internal.Ascii;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the well-known header that a misspelt name was meant to be. */
final class Spelling {
    private static final int MAX_LENGTH = 64;

    private Spelling() {}

    /** Empty if even the nearest name differs in more than a third of the characters. */
    static Optional<HttpHeader> nearest(String name) {
        if (name.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        HttpHeader nearest = null;
        int limit = name.length() / 3 + 1;
        for (HttpHeader header : HttpHeader.values()) {
            boolean inReach = Math.abs(name.length() - header.encode().length()) < limit;
            int distance = inReach ? editDistance(name, header.encode()) : limit;
            if (distance < limit) {
                nearest = header;
                limit = distance;
            }
        }
        return Optional.ofNullable(nearest);
    }

    private static int editDistance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                boolean same = Ascii.toLowerCase(a.charAt(i - 1)) == Ascii.toLowerCase(b.charAt(j - 1));
                int best = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j - 1]) + 1);
                diagonal = row[j];
                row[j] = best;
            }
        }
        return row[b.length()];
    }
}
