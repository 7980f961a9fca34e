package dev.httputil.time;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.List;

/** Month names and date arithmetic that report a bad date by value, where {@code java.time} throws. */
final class Calendar {
    static final long INVALID = Long.MIN_VALUE;
    static final int FIRST_COOKIE_YEAR = 1601;

    private static final List<String> MONTHS =
            List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");
    private static final int[] MONTH_KEYS =
            MONTHS.stream().mapToInt(name -> key(name, 0)).toArray();

    private Calendar() {}

    static String monthName(int month) {
        return MONTHS.get(month - 1);
    }

    /** Returns 1 to 12 for the three letters at {@code from}, in any case, or -1. */
    static int month(String text, int from) {
        int key = key(text, from);
        for (int i = 0; i < MONTH_KEYS.length; i++) {
            if (MONTH_KEYS[i] == key) {
                return i + 1;
            }
        }
        return -1;
    }

    private static int key(String text, int from) {
        char a = text.charAt(from);
        char b = text.charAt(from + 1);
        char c = text.charAt(from + 2);
        return (a | b | c) > 0x7f ? 0 : a << 16 | b << 8 | c | 0x202020;
    }

    /** Returns {@link #INVALID} if a field is negative or out of its range. */
    static long epochSecond(int year, int month, int day, int hour, int minute, int second) {
        if ((year | month | hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
            return INVALID;
        }
        if (day < 1 || (day > 28 && day > Month.of(month).length(Year.isLeap(year)))) {
            return INVALID;
        }
        return LocalDate.of(year, month, day).toEpochDay() * 86_400 + hour * 3_600L + minute * 60L + second;
    }
}
