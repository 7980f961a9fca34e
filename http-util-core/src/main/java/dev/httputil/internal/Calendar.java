package dev.httputil.internal;

import java.time.Year;
import java.util.List;

/** Month names and date arithmetic that report a bad date by value, where {@code java.time} throws. */
final class Calendar {
    static final int FIRST_COOKIE_YEAR = 1601;
    static final List<String> MONTHS =
            List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");

    private static final int[] DAYS_BEFORE_MONTH = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    private static final int DAYS_BEFORE_1970 = 719_528;

    /** Each month's letters with its number below them, at the sum of its last two letters, which no two share. */
    private static final int[] MONTH_TABLE = new int[32];

    static {
        for (int month = 1; month <= 12; month++) {
            int letters = letters(MONTHS.get(month - 1), 0);
            MONTH_TABLE[slot(letters)] = letters << 8 | month;
        }
    }

    private Calendar() {}

    /** Returns 1 to 12 for the three letters at {@code from}, in any case, or -1. */
    static int month(String text, int from) {
        int letters = letters(text, from);
        int entry = MONTH_TABLE[slot(letters)];
        return entry >>> 8 == letters ? entry & 0xff : -1;
    }

    private static int letters(String text, int from) {
        char a = text.charAt(from);
        char b = text.charAt(from + 1);
        char c = text.charAt(from + 2);
        return (a | b | c) > 0x7f ? -1 : a << 16 | b << 8 | c | 0x202020;
    }

    private static int slot(int letters) {
        return ((letters >> 8) + letters) & 31;
    }

    /** Reads 0 to 99 as 1970 to 2069, and leaves any other number alone. */
    static int withCentury(int year) {
        if (year < 0 || year > 99) {
            return year;
        }
        return year < 70 ? year + 2000 : year + 1900;
    }

    /** Returns {@link Dates#INVALID} if a field is negative or out of its range. */
    static long epochSecond(int year, int month, int day, int hour, int minute, int second) {
        if ((year | month | hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
            return Dates.INVALID;
        }
        int leapDay = Year.isLeap(year) ? 1 : 0;
        int monthStart = DAYS_BEFORE_MONTH[month - 1] + (month > 2 ? leapDay : 0);
        int monthEnd = DAYS_BEFORE_MONTH[month] + (month > 1 ? leapDay : 0);
        if (day < 1 || monthStart + day > monthEnd) {
            return Dates.INVALID;
        }
        int yearStart = year * 365 + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
        return (yearStart + monthStart + day - 1L - DAYS_BEFORE_1970) * 86_400 + hour * 3_600L + minute * 60L + second;
    }
}
