package dev.httputil.spring.client.transport.jetty;

import dev.httputil.spring.client.call.HopHeaders;
import java.net.URI;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.Response;
import org.eclipse.jetty.client.transport.HttpRequest;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.jspecify.annotations.Nullable;

/** Gives each request of a conversation the credentials and cookies that its address may have. */
final class RequestSecrets {
    private final HopHeaders hopHeaders;
    private final AtomicReference<@Nullable Response> lastHop = new AtomicReference<>();
    private volatile boolean isFirstHop;

    RequestSecrets(HopHeaders hopHeaders) {
        this.hopHeaders = hopHeaders;
    }

    boolean isFirstHop() {
        return isFirstHop;
    }

    void keepThoseOf(Request first) {
        if (hopHeaders.hasBegun()) {
            return; // a redirect that we follow ourselves opens another conversation
        }
        first.getHeaders().forEach(field -> hopHeaders.keep(field.getName(), field.getValue()));
        first.getCookies().forEach(cookie -> hopHeaders.keep("Cookie", cookie.getName() + '=' + cookie.getValue()));
    }

    void onQueued(HttpRequest request) {
        isFirstHop = hopHeaders.beginHop();
        if (isFirstHop) {
            return;
        }
        request.getConversation().getExchanges().stream()
                .takeWhile(exchange -> !exchange.getRequest().equals(request))
                .reduce((earlier, later) -> later)
                .ifPresent(before -> lastHop.set(before.getResponse()));
    }

    /** Stores the cookies of a redirect or a challenge, which no listener hears of. */
    void storeCookiesOfLastHop() {
        Response response = lastHop.getAndSet(null);
        if (response != null) {
            storeCookiesOf(response);
        }
    }

    void onBegin(HttpRequest request) {
        storeCookiesOfLastHop();
        if (!hopHeaders.isEmpty()) {
            request.headers(fields -> replace(fields, request.getURI()));
        }
    }

    void storeCookiesOf(Response response) {
        URI uri = response.getRequest().getURI();
        if (hopHeaders.hasJar() && uri != null) {
            hopHeaders.store(uri, () -> response.getHeaders().getValuesList(HttpHeader.SET_COOKIE));
        }
    }

    /** The first request keeps what the application set. On a copy, credentials that Jetty added for it stay. */
    private void replace(HttpFields.Mutable fields, @Nullable URI uri) {
        for (HttpField field : fields.asImmutable()) {
            String name = field.getName();
            boolean replacedByJar = hopHeaders.hasJar() && HttpHeader.COOKIE.is(name);
            if (replacedByJar
                    || hopHeaders.isOurs(name)
                    || (!isFirstHop && hopHeaders.isKept(name, field.getValue()))) {
                fields.remove(name);
            }
        }
        if (uri == null) {
            return;
        }
        HttpFields present = fields.asImmutable();
        hopHeaders.addTo(uri, (name, value) -> {
            if (!present.contains(name)) {
                fields.add(name, value);
            } else if (!isFirstHop && HttpHeader.COOKIE.is(name)) {
                fields.put(name, value + "; " + present.get(name));
            }
        });
    }
}
