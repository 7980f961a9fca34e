package dev.httputil.header;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cookie.Cookie;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Seconds;
import dev.httputil.time.HttpDate;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns the Java values that a header can be set to into its lines. */
final class FieldValues {
    private FieldValues() {}

    static String encode(Duration duration) {
        return Long.toString(Seconds.of("A header's duration", duration));
    }

    static String count(HeaderName name, long count) {
        if (count < 0) {
            throw new ValidationException(name.encode() + " must not be negative: " + count);
        }
        return Long.toString(count);
    }

    static void checkCount(HeaderName name, int values) {
        if (values > 1 && name.isSingleValued()) {
            throw new ValidationException(name.encode() + " takes a single value, not " + values);
        }
    }

    static <T> String list(List<T> elements, Function<T, String> encoder) {
        return elements.stream().map(encoder).collect(Collectors.joining(", "));
    }

    /** Makes one value of several lines (RFC 9110 §5.3; for Cookie, RFC 9113 §8.2.3). */
    static String combine(HeaderName name, List<String> values) {
        HttpHeader known = HttpHeader.NAMES.get(name.encode());
        if (known == HttpHeader.SET_COOKIE) {
            return values.get(0);
        }
        return String.join(known == HttpHeader.COOKIE ? "; " : ", ", values);
    }

    /** Returns null for a key that stands for a part of the start line. */
    static @Nullable HeaderName nameOf(@Nullable Object key) {
        if (key == null || key instanceof HeaderName) {
            return (HeaderName) key;
        }
        if (!(key instanceof CharSequence)) {
            throw new ValidationException("Header name is neither a String nor a HeaderName");
        }
        String name = key.toString();
        return name.startsWith(":") && Chars.isToken(name.substring(1)) ? null : new CustomName(name);
    }

    static List<Header> linesOf(HeaderName name, @Nullable Object oneOrMany) {
        String text = Header.checkedName(name);
        Collection<?> values = each(oneOrMany);
        if (HttpHeader.NAMES.get(text) == HttpHeader.COOKIE && values.stream().anyMatch(Cookie.class::isInstance)) {
            // A request has one Cookie line, and it holds no attributes (RFC 6265 §5.4).
            return List.of(Header.of(
                    name,
                    values.stream()
                            .map(value -> value instanceof Cookie cookie ? pair(cookie) : encode(text, value))
                            .collect(Collectors.joining("; "))));
        }
        return values.stream()
                .map(value -> {
                    Header line = Header.of(name, encode(text, value));
                    return isSecret(value) ? line.asSensitive() : line;
                })
                .toList();
    }

    /** Name and value hold no semicolon, so the first one starts the attributes. */
    static String pair(Cookie cookie) {
        String setCookie = cookie.encode();
        int semicolon = setCookie.indexOf(';');
        return semicolon < 0 ? setCookie : setCookie.substring(0, semicolon);
    }

    /** What hides from its own {@code toString()} stays hidden under any name. */
    private static boolean isSecret(@Nullable Object value) {
        return value instanceof BasicAuth
                || value instanceof BearerAuth
                || value instanceof Cookie
                || (value instanceof Challenge challenge && challenge.token68().isPresent());
    }

    private static Collection<?> each(@Nullable Object oneOrMany) {
        if (oneOrMany instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return oneOrMany instanceof Collection<?> many ? many : Collections.singleton(oneOrMany);
    }

    /** Takes no other type by its {@code toString()}, which for credentials is not the wire form. */
    private static String encode(String name, @Nullable Object value) {
        if (value instanceof HeaderValue own) {
            return own.encode();
        } else if (value instanceof CharSequence || value instanceof UUID) {
            return value.toString();
        } else if (value instanceof Number number) {
            return plain(name, number);
        } else if (value instanceof Instant instant) {
            return HttpDate.format(instant);
        } else if (value instanceof ZonedDateTime time) {
            return HttpDate.format(time.toInstant());
        } else if (value instanceof OffsetDateTime time) {
            return HttpDate.format(time.toInstant());
        } else if (value instanceof Duration duration) {
            return encode(duration);
        }
        throw new ValidationException("Value of " + name + " is "
                + (value == null ? "null" : "a " + value.getClass().getName())
                + ": expected a string, a number, a HeaderValue, a UUID, a Duration, an Instant, a ZonedDateTime"
                + " or an OffsetDateTime");
    }

    private static String plain(String name, Number number) {
        try {
            return new BigDecimal(number.toString()).toPlainString();
        } catch (NumberFormatException e) {
            throw new ValidationException("Value of " + name + " is not a finite number");
        }
    }
}
