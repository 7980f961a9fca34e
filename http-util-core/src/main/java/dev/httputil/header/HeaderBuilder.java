package dev.httputil.header;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.internal.Uris;
import dev.httputil.link.Link;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.protocol.Scheme;
import dev.httputil.time.HttpDate;
import dev.httputil.time.RetryAfter;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Factories for the headers in current use. Each takes a string, which is checked as {@link Header#of} checks it, and
 * the header's own type where it has one. Durations are rounded up to whole seconds.
 */
public final class HeaderBuilder {

    private HeaderBuilder() {}

    // General

    public static Header cacheControl(String value) {
        return Header.of(HttpHeader.CACHE_CONTROL, value);
    }

    public static Header cacheControl(CacheDirectives directives) {
        return Header.of(HttpHeader.CACHE_CONTROL, directives.encode());
    }

    public static Header connection(String value) {
        return Header.of(HttpHeader.CONNECTION, value);
    }

    public static Header date(String value) {
        return Header.of(HttpHeader.DATE, value);
    }

    public static Header date(Instant date) {
        return Header.of(HttpHeader.DATE, HttpDate.format(date));
    }

    public static Header pragma(String value) {
        return Header.of(HttpHeader.PRAGMA, value);
    }

    public static Header trailer(String value) {
        return Header.of(HttpHeader.TRAILER, value);
    }

    public static Header trailer(HeaderName... names) {
        return Header.of(HttpHeader.TRAILER, list(names, Header::checkedName));
    }

    public static Header transferEncoding(String value) {
        return Header.of(HttpHeader.TRANSFER_ENCODING, value);
    }

    public static Header upgrade(String value) {
        return Header.of(HttpHeader.UPGRADE, value);
    }

    public static Header via(String value) {
        return Header.of(HttpHeader.VIA, value);
    }

    public static Header warning(String value) {
        return Header.of(HttpHeader.WARNING, value);
    }

    // Requests

    public static Header accept(String value) {
        return Header.of(HttpHeader.ACCEPT, value);
    }

    public static Header accept(ContentType... types) {
        return Header.of(HttpHeader.ACCEPT, list(types, ContentType::encode));
    }

    public static Header acceptCharset(String value) {
        return Header.of(HttpHeader.ACCEPT_CHARSET, value);
    }

    public static Header acceptEncoding(String value) {
        return Header.of(HttpHeader.ACCEPT_ENCODING, value);
    }

    public static Header acceptEncoding(ContentEncoding... codings) {
        return Header.of(HttpHeader.ACCEPT_ENCODING, list(codings, ContentEncoding::encode));
    }

    public static Header acceptLanguage(String value) {
        return Header.of(HttpHeader.ACCEPT_LANGUAGE, value);
    }

    public static Header authorization(String value) {
        return Header.of(HttpHeader.AUTHORIZATION, value);
    }

    public static Header authorization(BasicAuth credentials) {
        return Header.of(HttpHeader.AUTHORIZATION, credentials.encode());
    }

    public static Header authorization(BearerAuth credentials) {
        return Header.of(HttpHeader.AUTHORIZATION, credentials.encode());
    }

    public static Header expect(String value) {
        return Header.of(HttpHeader.EXPECT, value);
    }

    public static Header from(String value) {
        return Header.of(HttpHeader.FROM, value);
    }

    public static Header host(String value) {
        return Header.of(HttpHeader.HOST, value);
    }

    /** Takes {@code *} or a list of tags, each quoted as {@link #etag} does. */
    public static Header ifMatch(String value) {
        return EntityTags.listOrStar(HttpHeader.IF_MATCH, value);
    }

    public static Header ifModifiedSince(String value) {
        return Header.of(HttpHeader.IF_MODIFIED_SINCE, value);
    }

    public static Header ifModifiedSince(Instant date) {
        return Header.of(HttpHeader.IF_MODIFIED_SINCE, HttpDate.format(date));
    }

    /** Takes {@code *} or a list of tags, each quoted as {@link #etag} does. */
    public static Header ifNoneMatch(String value) {
        return EntityTags.listOrStar(HttpHeader.IF_NONE_MATCH, value);
    }

    /** Takes a date, or a tag, which is quoted as {@link #etag} does. */
    public static Header ifRange(String value) {
        return EntityTags.oneOrDate(HttpHeader.IF_RANGE, value);
    }

    public static Header ifRange(Instant date) {
        return Header.of(HttpHeader.IF_RANGE, HttpDate.format(date));
    }

    public static Header ifUnmodifiedSince(String value) {
        return Header.of(HttpHeader.IF_UNMODIFIED_SINCE, value);
    }

    public static Header ifUnmodifiedSince(Instant date) {
        return Header.of(HttpHeader.IF_UNMODIFIED_SINCE, HttpDate.format(date));
    }

    public static Header maxForwards(String value) {
        return Header.of(HttpHeader.MAX_FORWARDS, value);
    }

    public static Header maxForwards(int hops) {
        return Header.of(HttpHeader.MAX_FORWARDS, count(HttpHeader.MAX_FORWARDS, hops));
    }

    public static Header proxyAuthorization(String value) {
        return Header.of(HttpHeader.PROXY_AUTHORIZATION, value);
    }

    public static Header proxyAuthorization(BasicAuth credentials) {
        return Header.of(HttpHeader.PROXY_AUTHORIZATION, credentials.encode());
    }

    public static Header proxyAuthorization(BearerAuth credentials) {
        return Header.of(HttpHeader.PROXY_AUTHORIZATION, credentials.encode());
    }

    public static Header range(String value) {
        return Header.of(HttpHeader.RANGE, value);
    }

    public static Header referer(String value) {
        return Header.of(HttpHeader.REFERER, value);
    }

    /** Leaves out the user information and the fragment, which may be secret (RFC 9110 §10.1.3). */
    public static Header referer(URI uri) {
        return referer(Uris.withoutUserAndFragment(uri));
    }

    public static Header te(String value) {
        return Header.of(HttpHeader.TE, value);
    }

    public static Header userAgent(String value) {
        return Header.of(HttpHeader.USER_AGENT, value);
    }

    // Responses

    public static Header acceptRanges(String value) {
        return Header.of(HttpHeader.ACCEPT_RANGES, value);
    }

    public static Header age(String value) {
        return Header.of(HttpHeader.AGE, value);
    }

    public static Header age(Duration age) {
        return Header.of(HttpHeader.AGE, FieldValues.encode(age));
    }

    /** Puts a bare tag in quotes. One that starts with {@code "} or {@code W/"} stays as it is. */
    public static Header etag(String value) {
        return EntityTags.one(HttpHeader.ETAG, value);
    }

    public static Header location(String value) {
        return Header.of(HttpHeader.LOCATION, value);
    }

    public static Header location(URI uri) {
        return Header.of(HttpHeader.LOCATION, uri.toASCIIString());
    }

    public static Header proxyAuthenticate(String value) {
        return Header.of(HttpHeader.PROXY_AUTHENTICATE, value);
    }

    public static Header proxyAuthenticate(Challenge... challenges) {
        return Header.of(HttpHeader.PROXY_AUTHENTICATE, list(challenges, Challenge::encode));
    }

    public static Header retryAfter(String value) {
        return Header.of(HttpHeader.RETRY_AFTER, value);
    }

    public static Header retryAfter(Duration delay) {
        return Header.of(HttpHeader.RETRY_AFTER, FieldValues.encode(delay));
    }

    public static Header retryAfter(Instant date) {
        return Header.of(HttpHeader.RETRY_AFTER, HttpDate.format(date));
    }

    public static Header retryAfter(RetryAfter retryAfter) {
        return Header.of(HttpHeader.RETRY_AFTER, retryAfter.encode());
    }

    public static Header server(String value) {
        return Header.of(HttpHeader.SERVER, value);
    }

    public static Header vary(String value) {
        return Header.of(HttpHeader.VARY, value);
    }

    public static Header vary(HeaderName... names) {
        return Header.of(HttpHeader.VARY, list(names, Header::checkedName));
    }

    public static Header wwwAuthenticate(String value) {
        return Header.of(HttpHeader.WWW_AUTHENTICATE, value);
    }

    public static Header wwwAuthenticate(Challenge... challenges) {
        return Header.of(HttpHeader.WWW_AUTHENTICATE, list(challenges, Challenge::encode));
    }

    // Content

    public static Header allow(String value) {
        return Header.of(HttpHeader.ALLOW, value);
    }

    public static Header allow(HttpMethod... methods) {
        return Header.of(HttpHeader.ALLOW, list(methods, HttpMethod::encode));
    }

    public static Header contentEncoding(String value) {
        return Header.of(HttpHeader.CONTENT_ENCODING, value);
    }

    public static Header contentEncoding(ContentEncoding... codings) {
        return Header.of(HttpHeader.CONTENT_ENCODING, list(codings, ContentEncoding::encode));
    }

    public static Header contentLanguage(String value) {
        return Header.of(HttpHeader.CONTENT_LANGUAGE, value);
    }

    public static Header contentLength(String value) {
        return Header.of(HttpHeader.CONTENT_LENGTH, value);
    }

    public static Header contentLength(long bytes) {
        return Header.of(HttpHeader.CONTENT_LENGTH, count(HttpHeader.CONTENT_LENGTH, bytes));
    }

    public static Header contentLocation(String value) {
        return Header.of(HttpHeader.CONTENT_LOCATION, value);
    }

    public static Header contentLocation(URI uri) {
        return Header.of(HttpHeader.CONTENT_LOCATION, uri.toASCIIString());
    }

    public static Header contentMd5(String value) {
        return Header.of(HttpHeader.CONTENT_MD5, value);
    }

    public static Header contentRange(String value) {
        return Header.of(HttpHeader.CONTENT_RANGE, value);
    }

    public static Header contentType(String value) {
        return Header.of(HttpHeader.CONTENT_TYPE, value);
    }

    public static Header contentType(ContentType type) {
        return Header.of(HttpHeader.CONTENT_TYPE, type.encode());
    }

    public static Header expires(String value) {
        return Header.of(HttpHeader.EXPIRES, value);
    }

    public static Header expires(Instant date) {
        return Header.of(HttpHeader.EXPIRES, HttpDate.format(date));
    }

    public static Header lastModified(String value) {
        return Header.of(HttpHeader.LAST_MODIFIED, value);
    }

    public static Header lastModified(Instant date) {
        return Header.of(HttpHeader.LAST_MODIFIED, HttpDate.format(date));
    }

    public static Header contentDisposition(String value) {
        return Header.of(HttpHeader.CONTENT_DISPOSITION, value);
    }

    public static Header link(String value) {
        return Header.of(HttpHeader.LINK, value);
    }

    public static Header link(Link... links) {
        return Header.of(HttpHeader.LINK, list(links, Link::encode));
    }

    // Cookies

    public static Header cookie(String value) {
        return Header.of(HttpHeader.COOKIE, value);
    }

    public static Header cookie(Cookie... cookies) {
        return Header.of(
                HttpHeader.COOKIE, Arrays.stream(cookies).map(FieldValues::pair).collect(Collectors.joining("; ")));
    }

    public static Header setCookie(String value) {
        return Header.of(HttpHeader.SET_COOKIE, value);
    }

    public static Header setCookie(Cookie cookie) {
        return Header.of(HttpHeader.SET_COOKIE, cookie.encode());
    }

    // CORS

    public static Header origin(String value) {
        return Header.of(HttpHeader.ORIGIN, value);
    }

    public static Header accessControlAllowCredentials(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_ALLOW_CREDENTIALS, value);
    }

    public static Header accessControlAllowHeaders(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS, value);
    }

    public static Header accessControlAllowHeaders(HeaderName... names) {
        return Header.of(HttpHeader.ACCESS_CONTROL_ALLOW_HEADERS, list(names, Header::checkedName));
    }

    public static Header accessControlAllowMethods(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, value);
    }

    public static Header accessControlAllowMethods(HttpMethod... methods) {
        return Header.of(HttpHeader.ACCESS_CONTROL_ALLOW_METHODS, list(methods, HttpMethod::encode));
    }

    public static Header accessControlAllowOrigin(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, value);
    }

    public static Header accessControlExposeHeaders(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS, value);
    }

    public static Header accessControlExposeHeaders(HeaderName... names) {
        return Header.of(HttpHeader.ACCESS_CONTROL_EXPOSE_HEADERS, list(names, Header::checkedName));
    }

    public static Header accessControlMaxAge(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_MAX_AGE, value);
    }

    public static Header accessControlMaxAge(Duration maxAge) {
        return Header.of(HttpHeader.ACCESS_CONTROL_MAX_AGE, FieldValues.encode(maxAge));
    }

    public static Header accessControlRequestHeaders(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_REQUEST_HEADERS, value);
    }

    public static Header accessControlRequestHeaders(HeaderName... names) {
        return Header.of(HttpHeader.ACCESS_CONTROL_REQUEST_HEADERS, list(names, Header::checkedName));
    }

    public static Header accessControlRequestMethod(String value) {
        return Header.of(HttpHeader.ACCESS_CONTROL_REQUEST_METHOD, value);
    }

    public static Header accessControlRequestMethod(HttpMethod method) {
        return Header.of(HttpHeader.ACCESS_CONTROL_REQUEST_METHOD, method.encode());
    }

    // Forwarding

    public static Header forwarded(String value) {
        return Header.of(HttpHeader.FORWARDED, value);
    }

    public static Header xForwardedFor(String value) {
        return Header.of(HttpHeader.X_FORWARDED_FOR, value);
    }

    public static Header xForwardedHost(String value) {
        return Header.of(HttpHeader.X_FORWARDED_HOST, value);
    }

    public static Header xForwardedProto(String value) {
        return Header.of(HttpHeader.X_FORWARDED_PROTO, value);
    }

    public static Header xForwardedProto(Scheme scheme) {
        return Header.of(HttpHeader.X_FORWARDED_PROTO, scheme.encode());
    }

    public static Header xRealIp(String value) {
        return Header.of(HttpHeader.X_REAL_IP, value);
    }

    public static Header xRequestId(String value) {
        return Header.of(HttpHeader.X_REQUEST_ID, value);
    }

    // Security

    public static Header strictTransportSecurity(String value) {
        return Header.of(HttpHeader.STRICT_TRANSPORT_SECURITY, value);
    }

    public static Header strictTransportSecurity(Duration maxAge) {
        return Header.of(HttpHeader.STRICT_TRANSPORT_SECURITY, "max-age=" + FieldValues.encode(maxAge));
    }

    public static Header contentSecurityPolicy(String value) {
        return Header.of(HttpHeader.CONTENT_SECURITY_POLICY, value);
    }

    public static Header contentSecurityPolicyReportOnly(String value) {
        return Header.of(HttpHeader.CONTENT_SECURITY_POLICY_REPORT_ONLY, value);
    }

    public static Header crossOriginEmbedderPolicy(String value) {
        return Header.of(HttpHeader.CROSS_ORIGIN_EMBEDDER_POLICY, value);
    }

    public static Header crossOriginOpenerPolicy(String value) {
        return Header.of(HttpHeader.CROSS_ORIGIN_OPENER_POLICY, value);
    }

    public static Header crossOriginResourcePolicy(String value) {
        return Header.of(HttpHeader.CROSS_ORIGIN_RESOURCE_POLICY, value);
    }

    public static Header permissionsPolicy(String value) {
        return Header.of(HttpHeader.PERMISSIONS_POLICY, value);
    }

    public static Header referrerPolicy(String value) {
        return Header.of(HttpHeader.REFERRER_POLICY, value);
    }

    public static Header xContentTypeOptions(String value) {
        return Header.of(HttpHeader.X_CONTENT_TYPE_OPTIONS, value);
    }

    public static Header xFrameOptions(String value) {
        return Header.of(HttpHeader.X_FRAME_OPTIONS, value);
    }

    private static <T> String list(T[] elements, Function<T, String> encoder) {
        return FieldValues.list(Arrays.asList(elements), encoder);
    }

    private static String count(HttpHeader name, long count) {
        return FieldValues.count(name, count);
    }
}
