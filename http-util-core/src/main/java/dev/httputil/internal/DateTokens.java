package dev.httputil.internal;

import java.util.Map;

/** The algorithm of RFC 6265 §5.1.1: each token fills the first empty field that it fits. HTTP dates add a zone. */
final class DateTokens {
    private static final int NO_ZONE = Integer.MIN_VALUE;
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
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
    private int year = -1;
    private int yearDigits;
    private int month = -1;
    private int day = -1;
    private int hour = -1;
    private int minute;
    private int second;
    private int timeEnd;

    private DateTokens(String text) {
        this.text = text;
        int end = Checks.isTooLong(text) ? 0 : text.length();
        for (int start = 0; start < end; start++) {
            int from = start;
            while (start < end && !isDelimiter(text.charAt(start))) {
                start++;
            }
            if (from < start) {
                accept(from, start);
            }
        }
    }

    static long cookieEpochSecond(String text) {
        DateTokens date = new DateTokens(text);
        int year = withCentury(date.year);
        return year < Calendar.FIRST_COOKIE_YEAR
                ? Dates.INVALID
                : Calendar.epochSecond(year, date.month, date.day, date.hour, date.minute, date.second);
    }

    static long httpEpochSecond(String text) {
        DateTokens date = new DateTokens(text);
        int year = date.yearDigits == 2 ? withCentury(date.year) : date.year;
        int second = date.second == 60 ? 59 : date.second; // a leap second, which Instant does not have
        long local = Calendar.epochSecond(year, date.month, date.day, date.hour, date.minute, second);
        if (local == Dates.INVALID || date.yearDigits == 3) {
            return Dates.INVALID;
        }
        int offset = date.zoneOffsetSeconds();
        return offset == NO_ZONE ? Dates.INVALID : local - offset;
    }

    private static int withCentury(int year) {
        if (year < 0 || year > 99) {
            return year;
        }
        return year < 70 ? year + 2000 : year + 1900;
    }

    // delimiter = %x09 / %x20-2F / %x3B-40 / %x5B-60 / %x7B-7E
    private static boolean isDelimiter(char c) {
        return Chars.isBlank(c) || (Chars.is(c, Chars.VISIBLE) && c != ':' && !Chars.is(c, Chars.DIGIT | Chars.LETTER));
    }

    private void accept(int from, int to) {
        int digits = Chars.span(text, from, to, Chars.DIGIT) - from;
        if (hour < 0 && acceptTime(from, to)) {
            return;
        }
        if (day < 0 && (digits == 1 || digits == 2)) {
            day = number(from, from + digits);
        } else if (month < 0 && digits == 0 && to - from >= 3) {
            month = Calendar.month(text, from);
        } else if (year < 0 && digits >= 2 && digits <= 4) {
            year = number(from, from + digits);
            yearDigits = digits;
        }
    }

    // time = 1*2DIGIT ":" 1*2DIGIT ":" 1*2DIGIT [ non-digit *OCTET ]
    private boolean acceptTime(int from, int to) {
        int hourEnd = timeFieldEnd(from, to);
        int minuteEnd = isColon(hourEnd, to) ? timeFieldEnd(hourEnd + 1, to) : -1;
        int secondEnd = isColon(minuteEnd, to) ? timeFieldEnd(minuteEnd + 1, to) : -1;
        if (secondEnd < 0) {
            return false;
        }
        hour = number(from, hourEnd);
        minute = number(hourEnd + 1, minuteEnd);
        second = number(minuteEnd + 1, secondEnd);
        timeEnd = secondEnd;
        return true;
    }

    private int timeFieldEnd(int from, int to) {
        int end = Chars.span(text, from, to, Chars.DIGIT);
        return end == from || end - from > 2 ? -1 : end;
    }

    private boolean isColon(int index, int to) {
        return index >= 0 && index < to && text.charAt(index) == ':';
    }

    // After the time: [ fraction ] [ year ] [ name ] [ ( "+" / "-" ) offset ]
    private int zoneOffsetSeconds() {
        Cursor cursor = new Cursor(text);
        cursor.moveTo(timeEnd);
        if (cursor.take('.')) {
            cursor.skip(Chars.DIGIT);
        }
        cursor.skipBlanks();
        cursor.skip(Chars.DIGIT);
        cursor.skipBlanks();
        int nameStart = cursor.position();
        String name = Ascii.toLowerCase(text.substring(nameStart, cursor.skip(Chars.LETTER)));
        cursor.skipBlanks();
        if (cursor.take('+')) {
            return numericOffset(cursor, 1);
        }
        if (cursor.take('-')) {
            return numericOffset(cursor, -1);
        }
        if (name.isEmpty() || (name.length() >= 3 && Calendar.month(name, 0) > 0)) {
            return 0;
        }
        Integer hours = ZONE_HOURS.get(name);
        return hours == null ? NO_ZONE : hours * 3_600;
    }

    // offset = hhmm / hh [ ":" mm ]
    private int numericOffset(Cursor cursor, int sign) {
        int start = cursor.position();
        int digits = cursor.skip(Chars.DIGIT) - start;
        int hhmm = number(start, start + digits);
        int hours = digits > 2 ? hhmm / 100 : hhmm;
        int minutes = digits > 2 ? hhmm % 100 : 0;
        if (digits <= 2 && cursor.take(':')) {
            minutes = number(cursor.position(), cursor.skip(Chars.DIGIT));
        }
        boolean valid = digits <= 4 && hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60;
        return valid ? sign * (hours * 3_600 + minutes * 60) : NO_ZONE;
    }

    private int number(int from, int to) {
        return (int) Chars.decimal(text, from, to, Integer.MAX_VALUE);
    }
}
