package dev.httputil.spring.client.transport.jdk;

import dev.httputil.ValidationException;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import dev.httputil.link.Link;
import dev.httputil.protocol.Scheme;
import dev.httputil.spring.internal.Origin;
import java.net.URI;
import java.net.http.HttpClient.Redirect;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.ResponseInfo;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says where a redirect leads (RFC 9110 §15.4), with the method and body that the JDK's client would send there. */
record Redirects(Redirect policy) {
    static final int MAX_REDIRECTS = 20;

    private static final Set<Integer> STATUSES = Set.of(301, 302, 303, 307, 308);

    /** Returns null where the response is the answer: it is no redirect, is not allowed, or leads to no HTTP address. */
    @Nullable
    HttpRequest next(HttpRequest request, ResponseInfo response) {
        int status = response.statusCode();
        URI target = STATUSES.contains(status)
                ? target(
                        request.uri(), response.headers().firstValue("Location").orElse(null))
                : null;
        if (target == null || !allows(request.uri(), target)) {
            return null;
        }
        boolean otherOrigin = !Origin.of(target).equals(Origin.of(request.uri()));
        HttpRequest.Builder next =
                HttpRequest.newBuilder(request, (name, value) -> !(otherOrigin && name.equalsIgnoreCase("Host")));
        boolean becomesGet = status == 303 || (status <= 302 && request.method().equals("POST"));
        return (becomesGet ? next.GET() : next).uri(target).build();
    }

    private boolean allows(URI from, URI to) {
        boolean downgrade = "https".equalsIgnoreCase(from.getScheme()) && !"https".equalsIgnoreCase(to.getScheme());
        return policy == Redirect.ALWAYS || (policy == Redirect.NORMAL && !downgrade);
    }

    private static @Nullable URI target(URI base, @Nullable String location) {
        if (location == null) {
            return null;
        }
        try {
            URI reference = Headers.create()
                    .set(HttpHeader.LOCATION, location)
                    .get(TypedHeader.LOCATION)
                    .orElseThrow();
            // URI.resolve keeps to RFC 2396, and gets a bare query, a base without a path and some dot segments wrong.
            URI target = Link.of(reference, "related").resolve(base);
            boolean http = Scheme.tryFromString(Origin.of(target).scheme())
                    .filter(Scheme::isHttp)
                    .isPresent();
            return http && target.getRawAuthority() != null ? target : null;
        } catch (ValidationException e) {
            return null;
        }
    }
}
