package dev.httputil.header;

import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Seconds;
import dev.httputil.internal.Uris;
import dev.httputil.link.Link;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.time.HttpDate;
import dev.httputil.time.RetryAfter;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A header name with the way to read and write its value, for {@link Headers#get(TypedHeader)} and {@link
 * Headers#set(TypedHeader, Object)}.
 *
 * @param <T> the value's type
 */
public final class TypedHeader<T> {
    public static final TypedHeader<Instant> DATE = date(HttpHeader.DATE);
    public static final TypedHeader<Instant> LAST_MODIFIED = date(HttpHeader.LAST_MODIFIED);
    public static final TypedHeader<Instant> IF_MODIFIED_SINCE = date(HttpHeader.IF_MODIFIED_SINCE);
    public static final TypedHeader<Instant> IF_UNMODIFIED_SINCE = date(HttpHeader.IF_UNMODIFIED_SINCE);

    /** Never malformed: what is no date, such as {@code 0}, is the epoch, a time in the past (RFC 9111 §5.3). */
    public static final TypedHeader<Instant> EXPIRES =
            builtIn(HttpHeader.EXPIRES, value -> HttpDate.tryParse(value).orElse(Instant.EPOCH), HttpDate::format);

    public static final TypedHeader<RetryAfter> RETRY_AFTER =
            builtIn(HttpHeader.RETRY_AFTER, RetryAfter::parse, RetryAfter::encode);
    public static final TypedHeader<Duration> AGE = builtIn(
            HttpHeader.AGE,
            value -> Duration.ofSeconds(digits(elements(value).findFirst().orElse(""), Seconds.MAX)),
            FieldValues::encode);
    public static final TypedHeader<Duration> ACCESS_CONTROL_MAX_AGE = builtIn(
            HttpHeader.ACCESS_CONTROL_MAX_AGE,
            value -> Duration.ofSeconds(digits(value, Seconds.MAX)),
            FieldValues::encode);
    public static final TypedHeader<CacheDirectives> CACHE_CONTROL =
            builtIn(HttpHeader.CACHE_CONTROL, CacheDirectives::parse, CacheDirectives::encode);

    public static final TypedHeader<ContentType> CONTENT_TYPE =
            builtIn(HttpHeader.CONTENT_TYPE, ContentType::parse, ContentType::encode);
    public static final TypedHeader<Long> CONTENT_LENGTH = builtIn(
            HttpHeader.CONTENT_LENGTH,
            TypedHeader::contentLength,
            length -> FieldValues.count(HttpHeader.CONTENT_LENGTH, length));

    /** The codings in the order they were applied. An unknown one is malformed, since the body cannot be read. */
    public static final TypedHeader<List<ContentEncoding>> CONTENT_ENCODING = builtIn(
            HttpHeader.CONTENT_ENCODING,
            value -> elements(value).map(ContentEncoding::fromString).toList(),
            codings -> FieldValues.list(codings, ContentEncoding::encode));

    /** Methods that {@link HttpMethod} lacks, such as WebDAV's, are left out. */
    public static final TypedHeader<List<HttpMethod>> ALLOW = builtIn(
            HttpHeader.ALLOW,
            value -> elements(value)
                    .flatMap(method -> HttpMethod.tryFromString(Checks.token("Method", method)).stream())
                    .toList(),
            methods -> FieldValues.list(methods, HttpMethod::encode));

    /** May be relative. What the sender left unescaped after the host, such as a space or UTF-8, is escaped. */
    public static final TypedHeader<URI> LOCATION = builtIn(HttpHeader.LOCATION, Uris::parse, URI::toASCIIString);

    /** The links of all lines. A broken one is skipped, and the header is malformed only if none is left. */
    public static final TypedHeader<List<Link>> LINK =
            builtIn(HttpHeader.LINK, Link::parseAll, links -> FieldValues.list(links, Link::encode));

    /** Authorization with the Basic scheme; another scheme is malformed. */
    public static final TypedHeader<BasicAuth> BASIC_AUTH =
            builtIn(HttpHeader.AUTHORIZATION, BasicAuth::decode, BasicAuth::encode);

    /** Authorization with the Bearer scheme; another scheme is malformed. */
    public static final TypedHeader<BearerAuth> BEARER_AUTH =
            builtIn(HttpHeader.AUTHORIZATION, BearerAuth::decode, BearerAuth::encode);

    public static final TypedHeader<BasicAuth> PROXY_BASIC_AUTH =
            builtIn(HttpHeader.PROXY_AUTHORIZATION, BasicAuth::decode, BasicAuth::encode);
    public static final TypedHeader<BearerAuth> PROXY_BEARER_AUTH =
            builtIn(HttpHeader.PROXY_AUTHORIZATION, BearerAuth::decode, BearerAuth::encode);
    public static final TypedHeader<List<Challenge>> WWW_AUTHENTICATE = challenges(HttpHeader.WWW_AUTHENTICATE);
    public static final TypedHeader<List<Challenge>> PROXY_AUTHENTICATE = challenges(HttpHeader.PROXY_AUTHENTICATE);

    public static final TypedHeader<List<Cookie>> COOKIE = builtIn(
            HttpHeader.COOKIE,
            value -> CookieJar.parse(value).toList(),
            cookies -> HeaderBuilder.cookie(cookies.toArray(Cookie[]::new)).value());

    /** The first line; {@link Headers#getAll(TypedHeader)} gives all. */
    public static final TypedHeader<Cookie> SET_COOKIE = builtIn(HttpHeader.SET_COOKIE, Cookie::parse, Cookie::encode);

    private final HeaderName name;
    private final Function<String, T> parser;
    private final Function<T, String> encoder;

    /** Only of our own parsers do we know how their messages quote. */
    private final boolean builtIn;

    private TypedHeader(HeaderName name, Function<String, T> parser, Function<T, String> encoder, boolean builtIn) {
        this.builtIn = builtIn;
        this.name = name;
        this.parser = parser;
        this.encoder = encoder;
    }

    /**
     * Defines an application's own typed header.
     *
     * @param parser throws any unchecked exception for a malformed value; for a sensitive name its message is left
     *     out, since it might quote the value
     * @param encoder its result is validated like any other value
     */
    public static <T> TypedHeader<T> of(HeaderName name, Function<String, T> parser, Function<T, String> encoder) {
        Header.checkedName(name);
        return new TypedHeader<>(name, parser, encoder, false);
    }

    public static <T> TypedHeader<T> of(String name, Function<String, T> parser, Function<T, String> encoder) {
        return of(CustomName.resolve(name), parser, encoder);
    }

    public HeaderName name() {
        return name;
    }

    /** Returns a line for {@link Headers#add(Header)}. */
    public Header toHeader(T value) {
        return Header.of(name, encoder.apply(value));
    }

    @Override
    public String toString() {
        return name.encode();
    }

    Optional<T> read(List<Header> lines) {
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        List<String> values = lines.stream().map(Header::value).toList();
        // A cache takes the first of these two (RFC 9111 §4.2.1).
        boolean firstCounts = name == HttpHeader.EXPIRES || name == HttpHeader.AGE;
        if (name.isSingleValued() && !firstCounts && !values.stream().allMatch(values.get(0)::equals)) {
            throw malformed("it takes one value, and " + values.size() + " lines differ");
        }
        try {
            return Optional.of(parser.apply(name.isSingleValued() ? values.get(0) : FieldValues.combine(name, values)));
        } catch (RuntimeException e) {
            throw explain(e, lines);
        }
    }

    private ValidationException explain(RuntimeException failure, List<Header> lines) {
        boolean secret = name.isSensitive() || lines.stream().anyMatch(Header::isSensitive);
        String reason = String.valueOf(failure.getMessage());
        boolean mayQuote = !builtIn || reason.indexOf('\'') >= 0;
        if (failure instanceof ValidationException && !(secret && mayQuote)) {
            return malformed(reason);
        }
        ValidationException malformed =
                malformed("its parser threw " + failure.getClass().getSimpleName());
        if (!secret) {
            malformed.initCause(failure);
        }
        return malformed;
    }

    private ValidationException malformed(String reason) {
        return new ValidationException("Malformed " + name.encode() + " header: " + reason);
    }

    private static <T> TypedHeader<T> builtIn(
            HttpHeader name, Function<String, T> parser, Function<T, String> encoder) {
        return new TypedHeader<>(name, parser, encoder, true);
    }

    private static TypedHeader<Instant> date(HttpHeader name) {
        return builtIn(name, HttpDate::parse, HttpDate::format);
    }

    private static TypedHeader<List<Challenge>> challenges(HttpHeader name) {
        return builtIn(name, Challenge::parseAll, challenges -> FieldValues.list(challenges, Challenge::encode));
    }

    private static long contentLength(String value) {
        long length = digits(value, Long.MAX_VALUE);
        if (length == Long.MAX_VALUE) {
            throw new ValidationException("the number is too large");
        }
        return length;
    }

    private static long digits(String value, long max) {
        long number = Chars.decimal(value, 0, value.length(), max);
        if (number < 0) {
            int offset = Chars.span(value, 0, value.length(), Chars.DIGIT);
            throw new ValidationException(Checks.unexpected("the value", value, offset, "a digit"));
        }
        return number;
    }

    private static Stream<String> elements(String list) {
        return Arrays.stream(list.split(",", -1)).map(Ascii::trim).filter(element -> !element.isEmpty());
    }
}
