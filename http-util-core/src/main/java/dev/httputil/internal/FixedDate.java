package dev.httputil.internal;

/** Reads, by position, the one layout that nearly every date has. Whatever it declines goes to {@link DateTokens}. */
final class FixedDate {
    private static final int FULL_LENGTH = 29;

    private FixedDate() {}

    // Wed, 05 Mar 2031 06:07:08 GMT, or with 5 Mar 2031, 05-Mar-2031 or 05-Mar-31
    static long epochSecond(String text, int from, int to) {
        // The length tells the widths: a day of one digit takes one off, and a year of two digits two.
        int missing = FULL_LENGTH - (to - from);
        int month = from + 8 - (missing & 1);
        int time = to - "06:07:08 GMT".length();
        if (missing < 0
                || missing > 3
                || !hasPunctuation(text, from, month, time)
                || !startsWithOtherWord(text, from)) {
            return Dates.INVALID;
        }
        int day = (missing & 1) == 0 ? twoDigits(text, from + 5) : digits('0', text.charAt(from + 5));
        int yearOfCentury = twoDigits(text, time - 3);
        int year = missing < 2 ? twoDigits(text, time - 5) * 100 + yearOfCentury : Calendar.withCentury(yearOfCentury);
        if (year < Calendar.FIRST_COOKIE_YEAR || yearOfCentury < 0) {
            return Dates.INVALID;
        }
        return Calendar.epochSecond(
                year,
                Calendar.month(text, month),
                day,
                twoDigits(text, time),
                twoDigits(text, time + 3),
                twoDigits(text, time + 6));
    }

    private static boolean hasPunctuation(String text, int from, int month, int time) {
        char separator = text.charAt(month - 1);
        return (separator == ' ' || separator == '-')
                && text.charAt(month + 3) == separator
                && text.charAt(from + 3) == ','
                && text.charAt(from + 4) == ' '
                && text.charAt(time - 1) == ' '
                && text.charAt(time + 2) == ':'
                && text.charAt(time + 5) == ':'
                && text.charAt(time + 8) == ' '
                && text.charAt(time + 9) == 'G'
                && text.charAt(time + 10) == 'M'
                && text.charAt(time + 11) == 'T';
    }

    /** The day's name is not checked, but it must be nothing that the general algorithm takes for a number or month. */
    private static boolean startsWithOtherWord(String text, int from) {
        return Chars.is(text.charAt(from), Chars.LETTER)
                && Chars.is(text.charAt(from + 1), Chars.LETTER)
                && Calendar.month(text, from) < 0;
    }

    private static int twoDigits(String text, int from) {
        return digits(text.charAt(from), text.charAt(from + 1));
    }

    private static int digits(char first, char second) {
        int tens = first - '0';
        int ones = second - '0';
        return (tens | ones | 9 - tens | 9 - ones) < 0 ? -1 : tens * 10 + ones;
    }
}
