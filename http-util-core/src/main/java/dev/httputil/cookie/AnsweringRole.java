package dev.httputil.cookie;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's cookies on a server that answers through the jar: each change is sent first, and then made. */
final class AnsweringRole extends RequestRole {
    private final Consumer<Cookie> setCookie;
    private @Nullable Map<String, Cookie> receivedByName;

    AnsweringRole(CookieHeader header, Consumer<Cookie> setCookie) {
        super(header);
        this.setCookie = setCookie;
    }

    @Override
    void add(Cookie cookie) {
        setCookie.accept(cookie);
        super.add(cookie);
        if (!cookie.attributes().fromRequest) {
            discardReceived(cookie.name());
        }
    }

    @Override
    boolean discard(String name) {
        List<Cookie> held = named(name);
        Cookie unseen = new Cookie(CookieSyntax.checkReceivedName(name), "", Attributes.FROM_REQUEST);
        sendDeletions(held.isEmpty() ? Stream.of(unseen) : withReceived(held));
        return super.discard(name);
    }

    @Override
    boolean discard(Cookie cookie) {
        sendDeletions(Stream.of(cookie));
        boolean received = discardReceived(cookie.name());
        return super.discard(cookie) || received;
    }

    @Override
    boolean discard(String name, @Nullable String domain, String path) {
        Attributes attributes = new Attributes();
        attributes.domain = domain;
        attributes.path = CookieSyntax.checkPath(path);
        Cookie unseen = new Cookie(CookieSyntax.checkReceivedName(name), "", attributes);
        Identity identity = Identity.of(unseen);
        List<Cookie> held = Stream.of(identity, identity.asHostOnly())
                .map(store()::find)
                .filter(Objects::nonNull)
                .toList();
        sendDeletions(held.isEmpty() ? Stream.of(unseen) : held.stream());
        boolean received = discardReceived(name);
        return super.discard(name, domain, path) || received;
    }

    @Override
    void clear() {
        sendDeletions(withReceived(all()));
        super.clear();
    }

    /** The request's copy of a cookie has lost its domain and path, so any change by that name outdates it. */
    private boolean discardReceived(String name) {
        return store().removeIf(new Identity(name, null, false, "/"), held -> held.attributes().fromRequest);
    }

    /** A request's cookie that an added one hides is still with the client, unless that one replaced it. */
    private Stream<Cookie> withReceived(List<Cookie> held) {
        Map<String, Cookie> received = receivedByName();
        return Stream.concat(
                held.stream(),
                held.stream().map(cookie -> received.get(cookie.name())).filter(Objects::nonNull));
    }

    private synchronized Map<String, Cookie> receivedByName() {
        if (receivedByName == null) {
            receivedByName = new HashMap<>();
            for (Cookie cookie : header.cookies()) {
                receivedByName.putIfAbsent(cookie.name(), cookie);
            }
        }
        return receivedByName;
    }

    /** Sends one deletion for each cookie that a browser tells apart. */
    private void sendDeletions(Stream<Cookie> cookies) {
        Set<Identity> plain = new HashSet<>();
        Set<Identity> partitioned = new HashSet<>();
        cookies.map(Cookie::deletion)
                .filter(deletion -> (deletion.partitioned() ? partitioned : plain).add(Identity.of(deletion)))
                .forEach(setCookie);
    }
}
