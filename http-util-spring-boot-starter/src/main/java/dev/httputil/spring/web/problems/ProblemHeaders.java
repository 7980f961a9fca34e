package dev.httputil.spring.web.problems;

import dev.httputil.header.HttpHeader;
import dev.httputil.spring.web.Exchange;
import dev.httputil.status.StatusCodes;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** Turns the headers of a response that failed into those of its problem. */
final class ProblemHeaders {
    /** These describe the problem's own bytes, whatever the exception says. */
    private static final Set<HttpHeader> FRAMING = EnumSet.of(
            HttpHeader.CONTENT_TYPE,
            HttpHeader.CONTENT_LENGTH,
            HttpHeader.CONTENT_ENCODING,
            HttpHeader.TRANSFER_ENCODING);

    private static final Set<HttpHeader> DIGESTS = EnumSet.of(HttpHeader.REPR_DIGEST, HttpHeader.DIGEST);
    private static final Set<HttpHeader> VALIDATORS = EnumSet.of(HttpHeader.ETAG, HttpHeader.LAST_MODIFIED);

    private ProblemHeaders() {}

    /** Drops the body that was begun, and what the headers say of it. */
    static void discardContent(int status, Exchange exchange) {
        exchange.discardContent(name -> HttpHeader.tryFromString(name)
                .filter(known -> describesLostContent(known, status))
                .isPresent());
        if (StatusCodes.isError(status)) {
            forbidCachingAsContent(exchange);
        }
    }

    /** Written directly: a ResponseEntity's would replace the Set-Cookie and Vary lines that the response has. */
    static void add(String name, String value, Exchange exchange) {
        Optional<HttpHeader> known = HttpHeader.tryFromString(name);
        if (known.filter(FRAMING::contains).isPresent()) {
            return;
        }
        if (known.filter(HttpHeader::isSingleValued).isPresent()) {
            exchange.setResponseHeader(name, value);
        } else {
            exchange.addResponseHeader(name, value);
        }
    }

    /** A success or a 304 speaks of the resource, and a 416 gives its length. */
    private static boolean describesLostContent(HttpHeader header, int status) {
        if (VALIDATORS.contains(header)) {
            return status >= 300 && status != 304;
        }
        if (header == HttpHeader.CONTENT_RANGE) {
            return status != 416;
        }
        return header.isContentHeader() || DIGESTS.contains(header);
    }

    /** The freshness that the handler gave its content must not pass to the error. */
    private static void forbidCachingAsContent(Exchange exchange) {
        boolean cacheable = Stream.of(HttpHeaders.CACHE_CONTROL, HttpHeaders.EXPIRES)
                .flatMap(name -> exchange.responseHeader(name).stream())
                .findAny()
                .isPresent();
        boolean forbiddenAlready =
                exchange.responseHeader(HttpHeaders.CACHE_CONTROL).toString().contains("no-store");
        if (cacheable && !forbiddenAlready) {
            exchange.setResponseHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }
}
