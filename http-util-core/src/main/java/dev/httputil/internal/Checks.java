package dev.httputil.internal;

import dev.httputil.ValidationException;
import org.jspecify.annotations.Nullable;

/**
 * The checks that the value types share, and their wording. A message shows the offending character only if it is a
 * space or a control: any other may be part of a secret.
 */
public final class Checks {
    public static final int MAX_VALUE_LENGTH = 256 * 1024;

    /** Stands for a secret in {@code toString()}. */
    public static final String REDACTED = "<redacted>";

    private static final String TOKEN_CHARACTERS = "a letter, a digit or one of !#$%&'*+-.^_`|~";

    private Checks() {}

    public static boolean isTooLong(String text) {
        return text.length() > MAX_VALUE_LENGTH;
    }

    public static String length(String field, String text) {
        if (isTooLong(text)) {
            throw new ValidationException(tooLong(field, text));
        }
        return text;
    }

    public static String token(String field, String text) {
        return orThrow(text, tokenProblem(field, text));
    }

    /** Checks that the text can stand in a header, inside quotes if need be. */
    public static String fieldValue(String field, String text) {
        return orThrow(text, fieldValueProblem(field, text));
    }

    public static String all(String field, String text, int charClass, String expected) {
        return orThrow(text, problem(field, text, charClass, expected));
    }

    public static @Nullable String tokenProblem(String field, String text) {
        return text.isEmpty() ? field + " is empty" : problem(field, text, Chars.TOKEN, TOKEN_CHARACTERS);
    }

    public static @Nullable String fieldValueProblem(String field, String text) {
        return problem(field, text, Chars.FIELD_VALUE, "a tab, a space or a visible ISO-8859-1 character");
    }

    public static String tooLong(String field, String text) {
        return field + " has " + text.length() + " characters, over the limit of 256 KiB (" + MAX_VALUE_LENGTH + ")";
    }

    /** Describes what is wrong at {@code offset}, which may be the end of the text. */
    public static String unexpected(String field, String text, int offset, String expected) {
        String found;
        if (offset >= text.length()) {
            found = " ends";
        } else if (text.charAt(offset) == ' ' || Character.isISOControl(text.charAt(offset))) {
            found = " has U+" + Quoting.hex(text.charAt(offset));
        } else {
            found = " has an invalid character";
        }
        return field + found + " at offset " + offset + ": expected " + expected;
    }

    private static @Nullable String problem(String field, String text, int charClass, String expected) {
        if (isTooLong(text)) {
            return tooLong(field, text);
        }
        int offset = Chars.span(text, 0, text.length(), charClass);
        return offset == text.length() ? null : unexpected(field, text, offset, expected);
    }

    private static String orThrow(String text, @Nullable String problem) {
        if (problem != null) {
            throw new ValidationException(problem);
        }
        return text;
    }
}
