package dev.httputil.spring.client.call;

import dev.httputil.ValidationException;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import dev.httputil.protocol.Scheme;
import dev.httputil.spring.internal.HeaderLines;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.URI;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpResponse;

/** Follows redirects (RFC 9110 §15.4) for the transports that, following them themselves, would hide the hops. */
public final class Redirects {
    private static final int MAX_REDIRECTS = 20;
    private static final Set<Integer> STATUSES = Set.of(301, 302, 303, 307, 308);

    /** Sends one request and follows nothing. */
    public interface Hop {
        ClientHttpResponse send(Outgoing request) throws IOException;
    }

    private Redirects() {}

    /** A redirect that is not allowed, or leads to no HTTP address, is the response. */
    public static ClientHttpResponse follow(Call call, Outgoing first, BiPredicate<URI, URI> allowed, Hop hop)
            throws IOException {
        Outgoing request = first.withSecretsMovedTo(call);
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            ClientHttpResponse response = hop.send(request.withSecretsOf(call).watchedBy(call));
            call.secrets().store(request.uri(), () -> HeaderLines.named(response.getHeaders(), HttpHeaders.SET_COOKIE));
            Outgoing next = next(request, response);
            if (next == null || !allowed.test(request.uri(), next.uri())) {
                return response;
            }
            call.close(response);
            call.throwIfTimedOut();
            if (!next.canBeSentAgain()) {
                throw new ProtocolException(
                        "Call to " + Origin.of(request.uri()).host()
                                + " was redirected, and its streamed body cannot be sent again: call the final address");
            }
            request = next;
        }
        throw new ProtocolException(
                "Call to " + Origin.of(first.uri()).host() + " was redirected more than " + MAX_REDIRECTS + " times");
    }

    private static @Nullable Outgoing next(Outgoing request, ClientHttpResponse response) throws IOException {
        int status = response.getStatusCode().value();
        URI target = STATUSES.contains(status)
                ? target(request.uri(), response.getHeaders().getFirst("Location"))
                : null;
        if (target == null) {
            return null;
        }
        boolean becomesGet = status == 303
                ? !request.method().equals(HttpMethod.HEAD)
                : status <= 302 && request.method().equals(HttpMethod.POST);
        var body = becomesGet ? null : request.body();

        boolean otherOrigin = !Origin.of(target).equals(Origin.of(request.uri()));
        HttpHeaders headers = request.headersExcept(
                name -> (becomesGet && describesBody(name)) || (otherOrigin && name.equalsIgnoreCase("Host")));
        return new Outgoing(becomesGet ? HttpMethod.GET : request.method(), target, headers, body);
    }

    private static boolean describesBody(String name) {
        return name.toLowerCase(Locale.ROOT).startsWith("content-") || name.equalsIgnoreCase("Transfer-Encoding");
    }

    private static @Nullable URI target(URI base, @Nullable String location) {
        if (location == null) {
            return null;
        }
        // URI.resolve keeps to RFC 2396, which gets a bare query and a base without a path wrong.
        URI from = base.getRawPath().isEmpty() ? base.resolve("/") : base;
        String reference =
                location.startsWith("?") ? URI.create(from.toASCIIString()).getRawPath() + location : location;
        try {
            URI target = from.resolve(Headers.create()
                    .set(HttpHeader.LOCATION, reference)
                    .get(TypedHeader.LOCATION)
                    .orElseThrow());
            boolean http = Scheme.tryFromString(Origin.of(target).scheme())
                    .filter(Scheme::isHttp)
                    .isPresent();
            return http && target.getRawAuthority() != null ? target : null;
        } catch (ValidationException e) {
            return null;
        }
    }
}
