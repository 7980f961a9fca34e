package dev.httputil.spring.web.parameters;

import dev.httputil.ValidationException;
import dev.httputil.auth.AuthScheme;
import dev.httputil.auth.Challenge;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.RequestLines;
import java.util.List;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.web.method.HandlerMethod;

/** Chooses the challenges of a 401. */
public final class Challenges {
    private static final String BASIC_ACCEPTED = Challenges.class.getName() + ".BASIC";
    private static final String BEARER_ACCEPTED = Challenges.class.getName() + ".BEARER";

    private final Challenge basic;
    private final Challenge bearer;

    /** Throws a {@link ValidationException} for a realm that no header can hold. */
    public Challenges(String realm) {
        this.basic = Challenge.basic(realm);
        this.bearer = Challenge.bearer(realm);
    }

    /** Remembers that the handler or a {@code @ModelAttribute} method takes this scheme, for a 401 without a challenge. */
    static void noteAccepted(AuthScheme scheme, Exchange exchange) {
        exchange.setAttribute(scheme == AuthScheme.BASIC ? BASIC_ACCEPTED : BEARER_ACCEPTED, true);
    }

    /** A token that was sent and led to a 401 is invalid; without one there is no error code (RFC 6750 §3.1). */
    Challenge of(AuthScheme scheme, Exchange exchange) {
        if (scheme == AuthScheme.BASIC) {
            return basic;
        }
        return sent(AuthScheme.BEARER, exchange) ? bearer.withParam("error", "invalid_token") : bearer;
    }

    /** The schemes of the handler's parameters; else Basic if the client tried that; else Bearer, which opens no dialog. */
    public List<Challenge> byDefault(Exchange exchange) {
        // An interceptor throws before any parameter is resolved.
        if (exchange.handler() instanceof HandlerMethod handler) {
            for (MethodParameter parameter : handler.getMethodParameters()) {
                HttpArguments.acceptedScheme(parameter).ifPresent(scheme -> noteAccepted(scheme, exchange));
            }
        }
        boolean takesBearer = exchange.attribute(BEARER_ACCEPTED) != null;
        boolean takesBasic =
                exchange.attribute(BASIC_ACCEPTED) != null || (!takesBearer && sent(AuthScheme.BASIC, exchange));
        if (!takesBasic) {
            return List.of(of(AuthScheme.BEARER, exchange));
        }
        return takesBearer ? List.of(basic, of(AuthScheme.BEARER, exchange)) : List.of(basic);
    }

    private static boolean sent(AuthScheme scheme, Exchange exchange) {
        return RequestLines.despiteFirewall(HttpHeaders.AUTHORIZATION, exchange).stream()
                .anyMatch(line -> AuthScheme.fromHeader(line).equals(Optional.of(scheme)));
    }
}
