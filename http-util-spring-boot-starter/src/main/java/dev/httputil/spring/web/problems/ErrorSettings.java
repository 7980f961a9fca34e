package dev.httputil.spring.web.problems;

import dev.httputil.content.ContentType;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.RequestLines;
import dev.httputil.status.StatusCodes;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpHeaders;

/** The properties under {@code http-util.errors}. */
public record ErrorSettings(Scope scope, boolean browserPages, boolean upstreamFailures) {

    private static final ContentType HTML = ContentType.parse("text/html");
    private static final List<ContentType> OFFERS =
            List.of(ContentType.parse("application/problem+json"), ContentType.parse("application/json"), HTML);

    /** Which errors get a problem response. */
    public enum Scope {
        OWN,
        ALL
    }

    public boolean coversAll() {
        return scope == Scope.ALL;
    }

    /** Tells whether the application's error page is to be sent in place of a problem. */
    public boolean prefersPage(int status, Exchange exchange) {
        if (!browserPages || !StatusCodes.isError(status)) {
            return false;
        }
        String accept = String.join(",", RequestLines.despiteFirewall(HttpHeaders.ACCEPT, exchange));
        return ContentType.negotiate(accept, OFFERS).equals(Optional.of(HTML));
    }
}
