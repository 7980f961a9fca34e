package dev.httputil.spring.web.cookies;

import dev.httputil.cookie.Cookie;
import dev.httputil.spring.web.Exchange;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;

/** The Set-Cookie lines that a request's jar has written. */
public final class JarCookies {
    private static final String ATTRIBUTE = JarCookies.class.getName();

    private final List<String> lines = new CopyOnWriteArrayList<>();

    private JarCookies() {}

    static void send(Cookie cookie, Exchange exchange) {
        if (exchange.isCommitted()) {
            throw new IllegalStateException("Cookie " + cookie
                    + " cannot be sent, since the response is committed: change cookies before writing");
        }
        JarCookies sent = exchange.attribute(ATTRIBUTE) instanceof JarCookies earlier ? earlier : start(exchange);
        sent.lines.add(cookie.encode());
        exchange.addResponseHeader(HttpHeaders.SET_COOKIE, cookie.encode());
    }

    /** Puts back the lines that the response has lost, in front: of two for one cookie, the later must win. */
    public static void restore(Exchange exchange) {
        if (!(exchange.attribute(ATTRIBUTE) instanceof JarCookies sent)) {
            return;
        }
        List<String> present = exchange.responseHeader(HttpHeaders.SET_COOKIE);
        List<String> lost =
                sent.lines.stream().filter(line -> !present.contains(line)).toList();
        if (!lost.isEmpty()) {
            exchange.setResponseHeader(HttpHeaders.SET_COOKIE, lost.get(0));
            Stream.concat(lost.stream().skip(1), present.stream())
                    .forEach(line -> exchange.addResponseHeader(HttpHeaders.SET_COOKIE, line));
        }
    }

    /** Completes the lines that a server lists. Tomcat lists equal ones once, which would make 1, 2, 1 end as 2. */
    public static List<String> withRepeats(List<String> listed, Exchange exchange) {
        if (!(exchange.attribute(ATTRIBUTE) instanceof JarCookies sent)
                || Set.copyOf(sent.lines).size() == sent.lines.size()) {
            return listed;
        }
        List<String> lines = new ArrayList<>(listed);
        int first = Math.max(0, lines.indexOf(sent.lines.get(0)));
        lines.subList(first, lines.size()).removeAll(sent.lines);
        lines.addAll(first, sent.lines);
        return lines;
    }

    private static JarCookies start(Exchange exchange) {
        JarCookies sent = new JarCookies();
        exchange.setAttribute(ATTRIBUTE, sent);
        exchange.beforeCommit(() -> restore(exchange)); // on servlets, a filter does it
        return sent;
    }
}
