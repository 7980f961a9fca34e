package dev.httputil.spring.web.problems;

import dev.httputil.error.HttpStatusException;
import dev.httputil.header.HttpHeader;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.parameters.Challenges;
import dev.httputil.status.StatusCodes;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** Turns the headers of a response that failed into those of its problem. */
record ProblemHeaders(Challenges challenges, ErrorSettings settings, Exchange exchange) {
    /** These describe the problem's own bytes, whatever the exception says. */
    private static final Set<HttpHeader> FRAMING = EnumSet.of(
            HttpHeader.CONTENT_TYPE,
            HttpHeader.CONTENT_LENGTH,
            HttpHeader.CONTENT_ENCODING,
            HttpHeader.TRANSFER_ENCODING);

    private static final Set<HttpHeader> DIGESTS = EnumSet.of(HttpHeader.REPR_DIGEST, HttpHeader.DIGEST);
    private static final Set<HttpHeader> VALIDATORS = EnumSet.of(HttpHeader.ETAG, HttpHeader.LAST_MODIFIED);

    void replaceFor(Failure failure) {
        int status = failure.status();
        exchange.discardContent(name -> HttpHeader.tryFromString(name)
                .filter(known -> describesLostContent(known, status))
                .isPresent());
        if (StatusCodes.isError(status)) {
            forbidCachingAsContent();
            if (settings.browserPages()
                    && !exchange.responseHeader(HttpHeaders.VARY).contains(HttpHeaders.ACCEPT)) {
                add(HttpHeaders.VARY, HttpHeaders.ACCEPT);
            }
        }
        HttpStatusException answer = failure.answer();
        if (answer != null) {
            answer.headers().forEach(header -> add(header.name(), header.value()));
            if (status == 401 && answer.challenges().isEmpty()) {
                challenges
                        .byDefault(exchange)
                        .forEach(challenge -> add(HttpHeaders.WWW_AUTHENTICATE, challenge.encode()));
            }
        } else if (failure.thrown() != null) {
            failure.stated()
                    .ifPresent(stated -> HeaderLines.forEach(stated.response().getHeaders(), this::add));
        }
    }

    private void add(String name, String value) {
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
    private void forbidCachingAsContent() {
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
