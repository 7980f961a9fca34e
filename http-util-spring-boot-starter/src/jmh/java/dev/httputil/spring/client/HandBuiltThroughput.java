package dev.httputil.spring.client;

import org.openjdk.jmh.annotations.Param;

/** A client that was built by hand, with {@code scope: all} and two limits, against the same client without the starter. */
public class HandBuiltThroughput extends CallPair {

    @Param({
        "URL_CONNECTION",
        "JDK",
        "HTTP_COMPONENTS",
        "JETTY",
        "REACTOR",
        "UNKNOWN",
        "WEB_CLIENT",
        "WEB_CLIENT_JDK",
        "WEB_CLIENT_HTTP_COMPONENTS",
        "WEB_CLIENT_JETTY",
        "WEB_CLIENT_UNKNOWN",
        "FEIGN",
        "FEIGN_HTTP_COMPONENTS"
    })
    public String client;

    @Override
    Caller baseline() {
        return with("client.enabled=false");
    }

    @Override
    Caller ours() {
        return with("timeout.total=5s", "timeout.sock-read=5s");
    }

    private Caller with(String... settings) {
        return Callers.in(HandBuilt.valueOf(client).with(settings), HandBuilt.valueOf(client)::calls);
    }
}
