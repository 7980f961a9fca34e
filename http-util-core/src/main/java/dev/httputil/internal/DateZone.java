package dev.httputil.internal;

import java.util.Map;

/**
 * Picks the zone out of the tokens that follow a date's time. An offset wins over a name, and no zone means GMT.
 *
 * <pre>
 * zone = [ name ] [ ( "+" / "-" ) ( hhmm / hh [ ":" mm ] ) ]
 * </pre>
 */
final class DateZone {
    private static final int UNKNOWN = Integer.MIN_VALUE;
    private static final Map<String, Integer> HOURS = Map.ofEntries(
            Map.entry("gmt", 0),
            Map.entry("utc", 0),
            Map.entry("ut", 0),
            Map.entry("z", 0),
            Map.entry("edt", -4),
            Map.entry("est", -5),
            Map.entry("cdt", -5),
            Map.entry("cst", -6),
            Map.entry("mdt", -6),
            Map.entry("mst", -7),
            Map.entry("pdt", -7),
            Map.entry("pst", -8));

    private final String text;
    private int offsetSeconds;
    private boolean hasName;
    private boolean hasOffset;

    /** Where the time or the zone's name ended. A hyphen there is a sign, while one within 05-Mar-2031 is not. */
    private int signAt;

    DateZone(String text) {
        this.text = text;
    }

    /** Returns where the time ends, with any fraction of a second. */
    int startAfter(int secondsEnd) {
        signAt = text.startsWith(".", secondsEnd)
                ? Chars.span(text, secondsEnd + 1, text.length(), Chars.DIGIT)
                : secondsEnd;
        return signAt;
    }

    /** Tells whether the token belongs to the zone, and so is no day, month or year. */
    boolean accept(int from, int to) {
        if (hasOffset) {
            return false;
        }
        if (Chars.is(text.charAt(from), Chars.DIGIT)) {
            char sign = text.charAt(from - 1);
            hasOffset = sign == '+' || (sign == '-' && (from - 1 == signAt || Chars.isBlank(text.charAt(from - 2))));
            offsetSeconds = hasOffset ? offset(sign == '+' ? 1 : -1, from, to) : offsetSeconds;
            return hasOffset;
        }
        if (hasName || (to - from >= 3 && Calendar.month(text, from) > 0)) {
            return false;
        }
        Integer hours = HOURS.get(Ascii.toLowerCase(text.substring(from, to)));
        offsetSeconds = hours == null ? UNKNOWN : hours * 3_600;
        hasName = true;
        signAt = to;
        return true;
    }

    long toGmt(long localSecond) {
        return offsetSeconds == UNKNOWN ? Dates.INVALID : localSecond - offsetSeconds;
    }

    private int offset(int sign, int from, int to) {
        int digitsEnd = Chars.span(text, from, to, Chars.DIGIT);
        int hoursEnd = digitsEnd - from > 2 ? digitsEnd - 2 : digitsEnd;
        int minutesStart = text.startsWith(":", hoursEnd) ? hoursEnd + 1 : hoursEnd;
        long hours = Chars.decimal(text, from, hoursEnd, 24);
        long minutes = hoursEnd == to ? 0 : Chars.decimal(text, minutesStart, to, 60);
        return hours < 24 && minutes >= 0 && minutes < 60 ? sign * (int) (hours * 3_600 + minutes * 60) : UNKNOWN;
    }
}
