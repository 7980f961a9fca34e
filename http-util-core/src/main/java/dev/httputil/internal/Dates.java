package dev.httputil.internal;

/** Reads dates to epoch seconds, in place and without allocating for the usual layout. */
public final class Dates {
    /** The result for what is no date; it lies before every real one. */
    public static final long INVALID = Long.MIN_VALUE;

    private Dates() {}

    public static long http(String text) {
        long second = FixedDate.epochSecond(text, 0, text.length());
        return second != INVALID ? second : DateTokens.httpEpochSecond(text);
    }

    public static long cookie(String text, int from, int to) {
        long second = FixedDate.epochSecond(text, from, to);
        return second != INVALID ? second : DateTokens.cookieEpochSecond(text.substring(from, to));
    }

    /** Returns the three letters for month 1 to 12. */
    public static String monthName(int month) {
        return Calendar.MONTHS.get(month - 1);
    }
}
