package dev.httputil.internal;

import org.jspecify.annotations.Nullable;

/** The algorithm of RFC 6265 §5.1.1: each token fills the first empty field that it fits. HTTP dates add a zone. */
final class DateTokens {
    private final String text;
    private final @Nullable DateZone zone;
    private int year = -1;
    private int yearDigits;
    private int month = -1;
    private int day = -1;
    private int hour = -1;
    private int minute;
    private int second;

    private DateTokens(String text, @Nullable DateZone zone) {
        this.text = text;
        this.zone = zone;
        int position = Checks.isTooLong(text) ? text.length() : 0;
        while (position < text.length()) {
            position = isDelimiter(text.charAt(position)) ? position + 1 : accept(position);
        }
    }

    static long cookieEpochSecond(String text) {
        DateTokens date = new DateTokens(text, null);
        int year = Calendar.withCentury(date.year);
        return year < Calendar.FIRST_COOKIE_YEAR
                ? Dates.INVALID
                : Calendar.epochSecond(year, date.month, date.day, date.hour, date.minute, date.second);
    }

    static long httpEpochSecond(String text) {
        DateZone zone = new DateZone(text);
        DateTokens date = new DateTokens(text, zone);
        int year = date.yearDigits == 2 ? Calendar.withCentury(date.year) : date.year;
        int second = date.second == 60 ? 59 : date.second; // a leap second, which Instant does not have
        long local = Calendar.epochSecond(year, date.month, date.day, date.hour, date.minute, second);
        return local == Dates.INVALID || date.yearDigits == 3 ? Dates.INVALID : zone.toGmt(local);
    }

    // delimiter = %x09 / %x20-2F / %x3B-40 / %x5B-60 / %x7B-7E
    private static boolean isDelimiter(char c) {
        return Chars.isBlank(c) || (Chars.is(c, Chars.VISIBLE) && c != ':' && !Chars.is(c, Chars.DIGIT | Chars.LETTER));
    }

    /** Takes the token that starts here, and returns where to go on. */
    private int accept(int from) {
        int to = from;
        while (to < text.length() && !isDelimiter(text.charAt(to))) {
            to++;
        }
        if (hour < 0) {
            int timeEnd = acceptTime(from, to);
            if (timeEnd >= 0) {
                return zone == null ? to : zone.startAfter(timeEnd);
            }
        } else if (zone != null && zone.accept(from, to)) {
            return to;
        }
        int digits = Chars.span(text, from, to, Chars.DIGIT) - from;
        if (day < 0 && (digits == 1 || digits == 2)) {
            day = number(from, from + digits);
        } else if (month < 0 && digits == 0 && to - from >= 3) {
            month = Calendar.month(text, from);
        } else if (year < 0 && digits >= 2 && digits <= 4) {
            year = number(from, from + digits);
            yearDigits = digits;
        }
        return to;
    }

    // time = 1*2DIGIT ":" 1*2DIGIT ":" 1*2DIGIT [ non-digit *OCTET ]
    /** Returns where the seconds end, or -1 if this is no time. */
    private int acceptTime(int from, int to) {
        int hourEnd = timeFieldEnd(from, to);
        int minuteEnd = isColon(hourEnd, to) ? timeFieldEnd(hourEnd + 1, to) : -1;
        int secondEnd = isColon(minuteEnd, to) ? timeFieldEnd(minuteEnd + 1, to) : -1;
        if (secondEnd >= 0) {
            hour = number(from, hourEnd);
            minute = number(hourEnd + 1, minuteEnd);
            second = number(minuteEnd + 1, secondEnd);
        }
        return secondEnd;
    }

    private int timeFieldEnd(int from, int to) {
        int end = Chars.span(text, from, to, Chars.DIGIT);
        return end == from || end - from > 2 ? -1 : end;
    }

    private boolean isColon(int index, int to) {
        return index >= 0 && index < to && text.charAt(index) == ':';
    }

    private int number(int from, int to) {
        return (int) Chars.decimal(text, from, to, Integer.MAX_VALUE);
    }
}
