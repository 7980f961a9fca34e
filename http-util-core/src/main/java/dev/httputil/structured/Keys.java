package dev.httputil.structured;

import dev.httputil.ValidationException;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;

/** The keys of parameters and dictionaries (RFC 9651 §3.1.2). */
final class Keys {
    static final String FIRST_CHARACTER = "a lower-case letter or a star";

    private Keys() {}

    static boolean startsWith(char c) {
        return c == '*' || (c >= 'a' && c <= 'z');
    }

    static String check(String key) {
        if (key.isEmpty() || !startsWith(key.charAt(0))) {
            throw new ValidationException(Checks.unexpected("Structured key", key, 0, FIRST_CHARACTER));
        }
        return Checks.all("Structured key", key, Chars.STRUCTURED_KEY, "a lower-case letter, a digit or one of _-.*");
    }
}
