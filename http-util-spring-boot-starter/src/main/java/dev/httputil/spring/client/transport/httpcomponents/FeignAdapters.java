package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.internal.PrivateState;
import feign.Client;
import feign.hc5.ApacheHttp5Client;
import java.util.Optional;
import org.apache.hc.client5.http.classic.HttpClient;

/** A class of its own, since Feign may be absent. */
public final class FeignAdapters {

    private FeignAdapters() {}

    /** Returns a copy of Feign's adapter that sends through a {@link GrippedClient}. */
    public static Optional<Client> gripped(Client adapter) {
        return PrivateState.FEIGN_APACHE_CLIENT
                .read(adapter, HttpClient.class)
                .map(client -> new ApacheHttp5Client(GrippedClient.around(client)));
    }
}
