package dev.httputil.internal;

/** Reads, by position, the one layout that nearly every date has. Whatever it declines goes to {@link DateTokens}. */
final class FixedDate {
    private FixedDate() {}

    // Wed, 05 Mar 2031 06:07:08 GMT, or with 05-Mar-2031 as in cookies
    // 0    5  8   12   17 20 23 26
    static long epochSecond(String text, int from, int to) {
        if (to - from != 29 || !hasPunctuation(text, from) || !startsWithOtherWord(text, from)) {
            return Dates.INVALID;
        }
        int century = twoDigits(text, from + 12);
        int yearOfCentury = twoDigits(text, from + 14);
        if (century * 100 < Calendar.FIRST_COOKIE_YEAR || yearOfCentury < 0) {
            return Dates.INVALID;
        }
        return Calendar.epochSecond(
                century * 100 + yearOfCentury,
                Calendar.month(text, from + 8),
                twoDigits(text, from + 5),
                twoDigits(text, from + 17),
                twoDigits(text, from + 20),
                twoDigits(text, from + 23));
    }

    private static boolean hasPunctuation(String text, int from) {
        char separator = text.charAt(from + 7);
        return (separator == ' ' || separator == '-')
                && text.charAt(from + 11) == separator
                && text.charAt(from + 3) == ','
                && text.charAt(from + 4) == ' '
                && text.charAt(from + 16) == ' '
                && text.charAt(from + 19) == ':'
                && text.charAt(from + 22) == ':'
                && text.charAt(from + 25) == ' '
                && text.charAt(from + 26) == 'G'
                && text.charAt(from + 27) == 'M'
                && text.charAt(from + 28) == 'T';
    }

    /** The day's name is not checked, but it must be nothing that the general algorithm takes for a number or month. */
    private static boolean startsWithOtherWord(String text, int from) {
        return Chars.is(text.charAt(from), Chars.LETTER)
                && Chars.is(text.charAt(from + 1), Chars.LETTER)
                && Calendar.month(text, from) < 0;
    }

    private static int twoDigits(String text, int from) {
        int tens = text.charAt(from) - '0';
        int ones = text.charAt(from + 1) - '0';
        return (tens | ones | 9 - tens | 9 - ones) < 0 ? -1 : tens * 10 + ones;
    }
}
