package dev.httputil.spring.web;

import dev.httputil.error.BadRequestException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/**
 * Reads request headers that Spring Security's firewall may refuse. By default it refuses most UTF-8, whose bytes it
 * takes for control characters. The application never gets a refused value, except for cookies: the firewall does not
 * check those on their way to {@code @CookieValue} either, and any sibling domain can set one.
 */
public final class RequestLines {
    private static final Log LOG = LogFactory.getLog(RequestLines.class);

    private RequestLines() {}

    public static List<String> despiteFirewall(String name, Exchange exchange) {
        List<String> lines = unlessRefused(() -> exchange.requestHeader(name));
        return lines != null ? lines : exchange.uncheckedRequestHeader(name);
    }

    /** Refused credentials must not pass for absent ones. */
    public static List<String> authorization(Exchange exchange) {
        List<String> lines = unlessRefused(() -> exchange.requestHeader(HttpHeaders.AUTHORIZATION));
        if (lines == null) {
            throw new BadRequestException("The Authorization header has a value that is not allowed");
        }
        return lines;
    }

    public static void forEachAllowed(Exchange exchange, BiConsumer<String, String> action) {
        exchange.forEachRequestHeader((name, reader) -> {
            List<String> lines = unlessRefused(reader);
            if (lines != null) {
                lines.forEach(line -> action.accept(name, line));
            } else if (name.equalsIgnoreCase(HttpHeaders.COOKIE)) {
                exchange.uncheckedRequestHeader(name).forEach(line -> action.accept(name, line));
            } else {
                LOG.debug("The Headers parameter lacks " + name + ", which Spring Security's firewall refuses");
            }
        });
    }

    private static @Nullable List<String> unlessRefused(Supplier<List<String>> reader) {
        try {
            return reader.get();
        } catch (RuntimeException e) {
            if (SecurityExceptions.isFromFirewall(e)) {
                return null;
            }
            throw e;
        }
    }
}
