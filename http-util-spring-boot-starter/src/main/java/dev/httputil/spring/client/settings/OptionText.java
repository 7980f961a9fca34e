package dev.httputil.spring.client.settings;

import dev.httputil.ValidationException;
import dev.httputil.spring.internal.TimeoutText;
import java.time.Duration;
import java.util.Collections;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/** Reads options as people write them. Each method throws a {@link ValidationException} that gives the fix. */
public final class OptionText {
    private static final Pattern SHARE = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,9})?|\\.\\d{1,9})\\h*(%?)");

    private static final Pattern SIZE = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?)\\h*(?:([kmgt])i?)?(?:b|bytes?)?");

    private OptionText() {}

    public static boolean isOn(String text) {
        return switch (clean(text)) {
            case "true", "on", "yes", "1" -> true;
            case "false", "off", "no", "0" -> false;
            default -> throw new ValidationException("Write true or false.");
        };
    }

    public static int attempts(String text) {
        int attempts = clean(text).matches("\\d{1,2}") ? Integer.parseInt(clean(text)) : 0;
        if (attempts < 1 || attempts > Option.MOST_ATTEMPTS) {
            throw new ValidationException(
                    "Write the tries in all, from 1 to " + Option.MOST_ATTEMPTS + ". With 1, a call is not repeated.");
        }
        return attempts;
    }

    static Set<Integer> statuses(String text) {
        Set<Integer> statuses = new TreeSet<>();
        for (String status : StringUtils.tokenizeToStringArray(clean(text), ", []")) {
            if (!status.matches("[45]\\d\\d")) {
                throw new ValidationException("List single statuses from 400 to 599, like [429, 503].");
            }
            statuses.add(Integer.valueOf(status));
        }
        return Collections.unmodifiableSet(statuses);
    }

    /** A bare number is seconds for a limit, but whoever writes {@code delay: 50} means milliseconds. */
    static Duration pause(String text) {
        Duration pause = TimeoutText.duration(text);
        if (!pause.isZero() && clean(text).matches("[+\\d.]+")) {
            throw new ValidationException("Add the unit: " + clean(text) + "ms or " + clean(text) + "s.");
        }
        return pause;
    }

    /** As in Boot, a kilobyte has 1,024 bytes. */
    static DataSize size(String text) {
        Matcher size = SIZE.matcher(clean(text));
        if (!size.matches() || (size.group(2) == null && size.group(1).contains("."))) {
            throw new ValidationException("Write a size like 512KB or 10MB, or 0 for no limit.");
        }
        int power = size.group(2) == null ? 0 : "kmgt".indexOf(size.group(2)) + 1;
        return DataSize.ofBytes((long) Math.ceil(Math.scalb(Double.parseDouble(size.group(1)), 10 * power)));
    }

    static double budget(String text) {
        Matcher share = SHARE.matcher(clean(text));
        double budget = share.matches()
                ? Double.parseDouble(share.group(1)) / (share.group(2).isEmpty() ? 1 : 100)
                : -1;
        if (budget < 0 || budget >= Option.MOST_ATTEMPTS) {
            throw new ValidationException(
                    "Write the retries that one successful call earns, like 0.2 or 20%, and below "
                            + Option.MOST_ATTEMPTS + ".");
        }
        return budget;
    }

    private static String clean(String text) {
        return text.replace('\u00a0', ' ').strip().toLowerCase(Locale.ROOT);
    }
}
