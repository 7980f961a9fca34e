package dev.httputil.bench;

import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.cookie.PublicSuffixes;
import dev.httputil.header.Headers;
import dev.httputil.link.Link;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredList;
import dev.httputil.time.HttpDate;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Input made to be slow, at two sizes. Linear work takes about ten times as long for the second. */
@State(Scope.Thread)
public class WorstCase {
    private static final List<ContentType> OFFERS = List.of(ContentType.JSON, ContentType.HTML);

    @Param
    public Shape shape;

    @Param({"1000", "10000"})
    public int size;

    private Supplier<Object> job;

    /** What is repeated, and what reads it. */
    public enum Shape {
        ACCEPT_RANGES,
        ACCEPT_PARAMETERS,
        TYPE_COLLIDING_PARAMETERS,
        TYPE_ESCAPES,
        CACHE_QUOTES_AND_COMMAS,
        CHALLENGE_COLLIDING_PARAMETERS,
        COOKIE_NAMELESS_PIECES,
        COOKIE_REPEATED_NAME,
        SET_COOKIE_ATTRIBUTES,
        DATE_TOKENS,
        HOST_LABELS,
        LINK_COLLIDING_PARAMETERS,
        LINK_UNCLOSED_TARGETS_AND_QUOTES,
        LINK_DOT_SEGMENTS,
        STRUCTURED_COLLIDING_KEYS,
        STRUCTURED_INNER_LISTS,
        FIELD_PARAMETERS,
        HEADERS_COLLIDING_NAMES,
        HEADERS_REPEATED_NAME
    }

    @Setup
    public void prepare() {
        List<String> names = collidingNames(size, "^~", "__", "a!");
        job = switch (shape) {
            case ACCEPT_RANGES -> reading("a/b;q=0.5,".repeat(size), text -> ContentType.negotiate(text, OFFERS));
            case ACCEPT_PARAMETERS ->
                reading("*/*;q=1" + ";a=\"b\"".repeat(size), text -> ContentType.negotiate(text, OFFERS));
            case TYPE_COLLIDING_PARAMETERS -> reading("a/b;" + String.join("=1;", names), ContentType::parse);
            case TYPE_ESCAPES -> reading("a/b;c=\"" + "\\\"".repeat(size), ContentType::parse);
            case CACHE_QUOTES_AND_COMMAS -> reading("a=\",\",,".repeat(size), CacheDirectives::parse);
            case CHALLENGE_COLLIDING_PARAMETERS -> reading("Basic " + String.join("=1,", names), Challenge::parseAll);
            case COOKIE_NAMELESS_PIECES ->
                reading(
                        "lone;".repeat(size) + "a=b",
                        text -> CookieJar.parse(text).size());
            case COOKIE_REPEATED_NAME ->
                reading("a=b; ".repeat(size), text -> CookieJar.parse(text).discard("a"));
            case SET_COOKIE_ATTRIBUTES -> reading("a=b" + "; secure".repeat(size) + "; path=/", Cookie::parse);
            case DATE_TOKENS -> reading("1:2 ".repeat(size), HttpDate::tryParse);
            case HOST_LABELS -> reading("a.".repeat(size) + "com", PublicSuffixes::registrableDomain);
            case LINK_COLLIDING_PARAMETERS -> reading("</>;rel=a;" + String.join("=1;", names), Link::parseAll);
            case LINK_UNCLOSED_TARGETS_AND_QUOTES -> reading("<a;b=\"c,".repeat(size) + "</>;rel=a", Link::parseAll);
            case LINK_DOT_SEGMENTS ->
                reading(
                        "<" + "a/./b/../".repeat(size) + ">;rel=next",
                        text -> Link.findTarget(List.of(text), "next", URI.create("https://a.example/")));
            case STRUCTURED_COLLIDING_KEYS ->
                reading(
                        String.join(",", collidingNames(size, "alh", "an*", "c0*", "c.h")),
                        StructuredDictionary::parse);
            case STRUCTURED_INNER_LISTS ->
                reading("(1.5 %\"%c3%a9\");a=:YQ:,".repeat(size) + "a", StructuredList::parse);
            case FIELD_PARAMETERS ->
                reading(
                        "a" + "; b=\";\"".repeat(size),
                        text -> Headers.create().field("X").set(text).setParam("c", "d"));
            case HEADERS_COLLIDING_NAMES -> adding(names, Headers::create);
            case HEADERS_REPEATED_NAME -> adding(Collections.nCopies(size, "X-Same"), Headers::allowingDuplicates);
        };
    }

    @Benchmark
    public Object read() {
        return job.get();
    }

    private static Supplier<Object> reading(String text, Function<String, Object> parser) {
        return () -> parser.apply(text);
    }

    private static Supplier<Object> adding(List<String> names, Supplier<Headers> empty) {
        return () -> {
            Headers headers = empty.get();
            names.forEach(name -> headers.add(name, "v"));
            return headers.toMap();
        };
    }

    /** The blocks have one hash code, and so have all names made of equally many of them. */
    private static List<String> collidingNames(int count, String... blocks) {
        int leadingOne = IntStream.iterate(1, power -> power * blocks.length)
                .filter(power -> power >= 10_000)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, count)
                .mapToObj(number -> Integer.toString(leadingOne + number, blocks.length)
                        .substring(1)
                        .chars()
                        .mapToObj(digit -> blocks[digit - '0'])
                        .collect(Collectors.joining()))
                .toList();
    }
}
