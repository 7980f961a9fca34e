package dev.httputil.spring.client;

import org.openjdk.jmh.annotations.Param;

/** A client of Boot's with all four limits, against the same client on stock Boot. */
public class ClientThroughput extends CallPair {

    @Param({
        "JDK",
        "HTTP_COMPONENTS",
        "JETTY",
        "REACTOR",
        "WEB_CLIENT",
        "WEB_CLIENT_JDK",
        "WEB_CLIENT_HTTP_COMPONENTS",
        "WEB_CLIENT_JETTY"
    })
    public String client;

    @Override
    Caller baseline() {
        return Callers.in(
                Client.valueOf(client).with().withPropertyValues("http-util.client.enabled=false"),
                Client.valueOf(client)::calls);
    }

    @Override
    Caller ours() {
        return Callers.in(Client.valueOf(client).with(LIMITS), Client.valueOf(client)::calls);
    }
}
