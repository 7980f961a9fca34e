package dev.httputil.time;

import dev.httputil.internal.Chars;

/** Reads, by position, the one layout that nearly every date has. Whatever it declines goes to {@link DateTokens}. */
final class FixedDate {
    private FixedDate() {}

    // Wed, 05 Mar 2031 06:07:08 GMT, or with 05-Mar-2031 as in cookies
    // 0    5  8   12   17 20 23 26
    static long epochSecond(String text) {
        if (text.length() != 29 || !hasPunctuation(text) || !startsWithDayName(text)) {
            return Calendar.INVALID;
        }
        int century = twoDigits(text, 12);
        int yearOfCentury = twoDigits(text, 14);
        if (century * 100 < Calendar.FIRST_COOKIE_YEAR || yearOfCentury < 0) {
            return Calendar.INVALID;
        }
        return Calendar.epochSecond(
                century * 100 + yearOfCentury,
                Calendar.month(text, 8),
                twoDigits(text, 5),
                twoDigits(text, 17),
                twoDigits(text, 20),
                twoDigits(text, 23));
    }

    private static boolean hasPunctuation(String text) {
        char separator = text.charAt(7);
        return (separator == ' ' || separator == '-')
                && text.charAt(11) == separator
                && text.charAt(3) == ','
                && text.charAt(4) == ' '
                && text.charAt(16) == ' '
                && text.charAt(19) == ':'
                && text.charAt(22) == ':'
                && text.startsWith(" GMT", 25);
    }

    /** True for every day's name, and for nothing that the general algorithm would take for a number or a month. */
    private static boolean startsWithDayName(String text) {
        char a = text.charAt(0);
        char b = text.charAt(1);
        boolean opensNoMonth =
                a == 'T' || a == 'W' || ((a == 'M' || a == 'F' || a == 'S') && b > 'e') || (a == 'S' && b == 'a');
        return opensNoMonth && Chars.is(b, Chars.LETTER) && Chars.is(text.charAt(2), Chars.LETTER);
    }

    private static int twoDigits(String text, int from) {
        int tens = text.charAt(from) - '0';
        int ones = text.charAt(from + 1) - '0';
        return (tens | ones | 9 - tens | 9 - ones) < 0 ? -1 : tens * 10 + ones;
    }
}
