package dev.httputil.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.cookie.PublicSuffixList;
import dev.httputil.cookie.PublicSuffixes;
import dev.httputil.header.Header;
import dev.httputil.header.HeaderField;
import dev.httputil.header.HeaderValidator;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import dev.httputil.internal.Octets;
import dev.httputil.link.Link;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import dev.httputil.time.HttpDate;
import dev.httputil.time.RetryAfter;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.DeadlineHeader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What must hold for any input to each parser: it throws only {@link ValidationException}, {@code tryParse} throws
 * nothing, and what it accepts is written as a safe header that reads back equal. Property tests and the fuzzer share it.
 */
public enum ParserContract {
    HEADER(ParserContract::header, "Content-Disposition:attachment; filename=\"a;b.txt\"; size=3", "Link:<a;b>; rel=x"),
    BASIC_AUTH(text -> credentials(text, BasicAuth::decode, BasicAuth::encode), "Basic a2l0OsOp", "basic a2l0Ouk="),
    BEARER_AUTH(text -> credentials(text, BearerAuth::decode, BearerAuth::encode), "Bearer key:Zm9v"),
    CHALLENGE(ParserContract::challenges, "Negotiate YQ==, Basic realm=\"x, y\", Digest stale=true, qop=\"a\\\"\""),
    SET_COOKIE(
            ParserContract::setCookie,
            "__Secure-a=b; Domain=.example.com; Path=/x; Expires=Wed, 05-Mar-31 06:07:08 GMT; Secure; SameSite=Lax",
            "a=\"b c\"; max-age=90; httponly; partitioned"),
    COOKIE_HEADER(ParserContract::cookieHeader, "ui={\"a\":1}; lone; =x; sid=k7", "city=ZÃ¼rich"),
    COOKIE_FILE(
            ParserContract::cookieFile,
            "# Netscape HTTP Cookie File\n#HttpOnly_.example.com\tTRUE\t/\tTRUE\t4000000000\ta\tb\n::1 false /x false 0 c d\n"),
    HOST(ParserContract::host, "www.食狮.公司.cn", "[2001:db8::1]", "a.b.c.kobe.jp.", "*.ck\n!www.ck\n// note\nco.uk"),
    DATE(
            ParserContract::date,
            "Wed, 05 Mar 2031 06:07:08 GMT",
            "Sunday, 06-Nov-94 08:49:37 EST",
            "Sun Nov  6 08:49:37 1994 GMT+01:30",
            "41.2"),
    CONTENT_TYPE(ParserContract::contentType, "text/html; charset=\"g\\bk\";x=y", "application/vnd.x+json"),
    ACCEPT(
            ParserContract::accept,
            "text/*;q=0.3, text/html;level=\"1\";q=.7, application/*+json, *",
            "gzip;q=0, br, *"),
    CACHE_CONTROL(ParserContract::cacheControl, "Max-Age=\"45\", no-cache=\"a, b\", max-stale, x=y; s-maxage=-1"),
    LOCATION(ParserContract::location, "https://kit:p%40@[::1]:8443/a b/[c]/é?d={e}|100%#f#g", "../x?y=//z"),
    LINK(
            ParserContract::links,
            "<https://a.example/b,c;d?e=%20>; rel=\"next last\"; title=\"x, <y>\"; crossorigin, </f>; rel=prev",
            "<../a b#c>; REL=next; anchor=\"\"; title*=UTF-8'de'n%c3%a4chste; hreflang=de; hreflang=\"é\""),
    STRUCTURED(
            ParserContract::structured,
            "-12.50;a=\"b\\\"\";c=:YQ==:;d=%\"%c3%a9\"",
            "a/b;hit, (1 @2 ?0);q=0.5, ()",
            "u=3, i, *k=(a \"b\");p, u=?1;x"),
    DEADLINE(ParserContract::deadline, "1.523", "15000, 0,900", "99999999H, 250m");

    private static final URI SITE = URI.create("https://www.example.com/x/y");
    private static final Clock CLOCK = Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);

    @SuppressWarnings("ImmutableEnumChecker") // stateless method references
    private final Consumer<String> check;

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list
    private final List<String> samples;

    ParserContract(Consumer<String> check, String... samples) {
        this.check = check;
        this.samples = List.of(samples);
    }

    public void check(String input) {
        check.accept(input);
    }

    /** Well-formed input to start mutating from. */
    public List<String> samples() {
        return samples;
    }

    private static void header(String text) {
        int colon = Math.max(text.indexOf(':'), 0);
        String name = text.substring(0, colon);
        String value = text.substring(Math.min(colon + 1, text.length()));
        Optional<Header> header = accepted(() -> Header.of(name, value));
        same(header.isPresent(), HeaderValidator.validateField(name, value).isValid());
        if (value.isEmpty()) { // suggesting a name is too slow for every input
            same(HttpHeader.tryFromString(name), accepted(() -> HttpHeader.fromString(name)));
        }
        header.ifPresent(line -> {
            Headers headers = Headers.of(line);
            HeaderField field = headers.field(name);
            accepted(() -> field.setParam("p", value)).ifPresent(edited -> same(Optional.of(value), edited.param("p")));
            accepted(() -> field.setPrimary(value).removeParam("p"));
            accepted(field::charset);
            field.values().forEach(ParserContract::safe);
            Stream.of(TypedHeader.CONTENT_LENGTH, TypedHeader.AGE, TypedHeader.ALLOW)
                    .forEach(typed -> accepted(
                            () -> Headers.of(Header.of(typed.name(), value)).get(typed)));
        });
    }

    private static <T> void credentials(String text, Function<String, T> decoder, Function<T, String> encoder) {
        accepted(() -> decoder.apply(text)).ifPresent(read -> same(read, decoder.apply(safe(encoder.apply(read)))));
    }

    private static void challenges(String text) {
        for (Challenge challenge : accepted(() -> Challenge.parseAll(text)).orElse(List.of())) {
            same(List.of(challenge), Challenge.parseAll(safe(challenge.encode())));
        }
    }

    private static void setCookie(String text) {
        Optional<Cookie> cookie = Cookie.tryParse(text);
        same(cookie, accepted(() -> Cookie.parse(text)));
        cookie.ifPresent(read -> safe(read.encode()));
        if (cookie.isPresent() && Octets.fits(text)) {
            same(cookie.get(), Cookie.parse(cookie.get().encode()));
        }
        CookieJar jar = CookieJar.builder().clock(CLOCK).build();
        jar.store(SITE, text);
        sentBy(jar, SITE).forEach(ParserContract::safe);
    }

    private static void cookieHeader(String text) {
        CookieJar jar = CookieJar.forRequest(text, deletion -> safe(deletion.encode()));
        same(jar.toList(), CookieJar.parse(jar.output(SITE)).toList());
        CookieJar.parse(text).forEach(cookie -> safe(cookie.encode()));
        sentBy(jar, SITE).forEach(ParserContract::safe);
        jar.clear();
    }

    private static void cookieFile(String text) {
        try {
            Path file = Files.createTempFile("cookies", ".txt");
            try {
                Files.write(file, text.getBytes(Octets.fits(text) ? ISO_8859_1 : UTF_8));
                CookieJar jar = CookieJar.builder().clock(CLOCK).build();
                jar.load(file, ParserContract::safe);
                jar.forEach(cookie -> safe(cookie.encode()));
                if (!jar.isEmpty()) {
                    jar.save(file);
                    List<String> unreadable = new ArrayList<>();
                    CookieJar reloaded =
                            CookieJar.builder().clock(CLOCK).build().load(file, unreadable::add);
                    same(List.of(), unreadable);
                    same(jar.toList(), reloaded.toList());
                }
            } catch (ValidationException refused) {
                safe(refused.getMessage());
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void host(String text) {
        PublicSuffixes.registrableDomain(text);
        accepted(() -> Cookie.builder("a", "b").domain(text).build()).ifPresent(cookie -> {
            same(cookie, Cookie.parse(safe(cookie.encode())));
            same(
                    List.of(cookie),
                    CookieJar.create().add(cookie).filter(cookie.domain().orElseThrow(), "/", true));
        });
        accepted(() -> {
            try {
                return PublicSuffixList.load(new ByteArrayInputStream(text.getBytes(UTF_8)))
                        .registrableDomain("a.www.ck");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static void date(String text) {
        HttpDate.tryParse(text).ifPresent(date -> same(date, HttpDate.parse(safe(HttpDate.format(date)))));
        // A leading space sends any text down the general path, which the fixed layout's shortcut must agree with.
        same(HttpDate.tryParse(' ' + text), HttpDate.tryParse(text));
        same(HttpDate.tryParseCookieDate(' ' + text), HttpDate.tryParseCookieDate(text));
        RetryAfter.tryParse(text).ifPresent(read -> same(read, RetryAfter.parse(safe(read.encode()))));
    }

    private static void contentType(String text) {
        Optional<ContentType> type = ContentType.tryParse(text);
        same(type, accepted(() -> ContentType.parse(text)));
        type.ifPresent(
                read -> same(read.charset(), ContentType.parse(read.encode()).charset()));
        type.ifPresent(read -> same(read, ContentType.parse(safe(read.encode()))));
    }

    private static void accept(String text) {
        List<ContentType> offers = List.of(ContentType.HTML.withParameter("level", "1"), ContentType.PROBLEM_JSON);
        ContentType.negotiate(text, offers)
                .ifPresent(best -> same(Optional.of(best), ContentType.negotiate(text, List.of(best))));
        ContentEncoding.negotiate(text, List.of(ContentEncoding.values()))
                .ifPresent(best -> same(Optional.of(best), ContentEncoding.negotiate(text, List.of(best))));
    }

    private static void cacheControl(String text) {
        Optional<CacheDirectives> directives = CacheDirectives.tryParse(text);
        same(directives, accepted(() -> CacheDirectives.parse(text)));
        directives.ifPresent(read -> same(read, CacheDirectives.parse(safe(read.encode()))));
    }

    private static void location(String text) {
        accepted(() -> Headers.of(Header.of(HttpHeader.LOCATION, text)).get(TypedHeader.LOCATION))
                .flatMap(Function.identity())
                .flatMap(uri -> accepted(() -> Headers.create().set(TypedHeader.LOCATION, uri)))
                .ifPresent(written -> {
                    URI read = written.get(TypedHeader.LOCATION).orElseThrow();
                    same(written.field(HttpHeader.LOCATION).values(), List.of(safe(read.toString())));
                });
    }

    private static void links(String text) {
        for (Link link : accepted(() -> Link.parseAll(text)).orElse(List.of())) {
            same(List.of(link), Link.parseAll(safe(link.encode())));
            same(true, link.encode().startsWith("<" + link.target() + ">"));
            same(true, link.resolve(SITE).isAbsolute());
        }
        Link.findTarget(List.of(text), "next", SITE).ifPresent(next -> safe(next.toString()));
        Link titled = Link.of(SITE, "next").withParam("title", text);
        same(List.of(titled), Link.parseAll(safe(titled.encode())));
    }

    private static void structured(String text) {
        roundTrip(text, StructuredItem::parse, StructuredItem::tryParse);
        roundTrip(text, StructuredList::parse, StructuredList::tryParse);
        roundTrip(text, StructuredDictionary::parse, StructuredDictionary::tryParse);
        StructuredItem.tryParse(text).ifPresent(item -> same(StructuredList.of(item), StructuredList.parse(text)));
    }

    private static <T extends HeaderValue> void roundTrip(
            String text, Function<String, T> parse, Function<String, Optional<T>> tryParse) {
        Optional<T> value = tryParse.apply(text);
        same(value, accepted(() -> parse.apply(text)));
        value.ifPresent(read -> same(read, parse.apply(safe(read.encode()))));
    }

    private static void deadline(String text) {
        for (DeadlineHeader header : DeadlineHeader.values()) {
            header.tryParse(text).ifPresent(time -> {
                same(false, time.isNegative());
                same(true, Deadline.after(time).remaining().orElseThrow().compareTo(time) <= 0);
                // A further value can only shorten it.
                header.tryParse(text + ", 7, 7S").ifPresent(joined -> same(true, joined.compareTo(time) <= 0));
            });
        }
    }

    private static List<String> sentBy(CookieJar jar, URI uri) {
        try {
            return jar.asCookieHandler().get(uri, Map.of()).getOrDefault("Cookie", List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static <T> Optional<T> accepted(Supplier<T> parser) {
        try {
            return Optional.of(parser.get());
        } catch (ValidationException refused) {
            safe(refused.getMessage());
            return Optional.empty();
        }
    }

    /** Checked here by hand, so that a fault in the library's own tables cannot hide. */
    private static String safe(String value) {
        if (value.chars().anyMatch(c -> (c < ' ' && c != '\t') || c == 0x7f || c > 0xff)) {
            throw new AssertionError("Unsafe in a header: " + value);
        }
        return value;
    }

    private static void same(Object expected, Object actual) {
        if (!expected.equals(actual)) {
            throw new AssertionError("Expected " + expected + " but got " + actual);
        }
    }
}
