package dev.httputil.spring.web.cookies;

import dev.httputil.ValidationException;
import dev.httputil.cookie.CookieJar;
import dev.httputil.error.BadRequestException;
import dev.httputil.spring.web.Exchange;
import dev.httputil.spring.web.RequestLines;
import org.springframework.http.HttpHeaders;

/** The jar that shows a request's cookies and writes its changes to the response. */
public final class RequestJar {
    private static final String ATTRIBUTE = CookieJar.class.getName();

    private RequestJar() {}

    /** One jar for the request, however many methods ask for it. */
    public static CookieJar of(Exchange exchange) {
        if (exchange.attribute(ATTRIBUTE) instanceof CookieJar jar) {
            return jar;
        }
        String header = String.join("; ", RequestLines.despiteFirewall(HttpHeaders.COOKIE, exchange));
        try {
            CookieJar jar = CookieJar.forRequest(header, cookie -> JarCookies.send(cookie, exchange));
            exchange.setAttribute(ATTRIBUTE, jar);
            return jar;
        } catch (ValidationException e) {
            throw new BadRequestException(e.getMessage());
        }
    }
}
