package dev.httputil.spring.client.feign;

import dev.httputil.spring.client.blocking.Grip;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.transport.httpcomponents.FeignAdapters;
import dev.httputil.spring.client.transport.httpcomponents.GrippedClient;
import dev.httputil.spring.internal.PrivateState;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** One of Feign's clients, with the best way that we know to abort on it. */
interface FeignTransport {

    static FeignTransport of(Client client) {
        return DefaultClientTransport.of(client)
                .or(() -> PrivateState.FEIGN_APACHE_CLIENT.isDeclaredFor(client.getClass())
                        ? FeignAdapters.gripped(client).map(apache -> new Plain(apache, GrippedClient.GRIP))
                        : Optional.empty())
                .orElseGet(() -> new Plain(client, Grip.NONE));
    }

    Grip grip();

    /** Shows the hook what the grip needs to see. */
    Response execute(Request request, Request.Options options, Attempt attempt, Consumer<Object> hook)
            throws IOException;

    record Plain(Client client, Grip grip) implements FeignTransport {

        @Override
        public Response execute(Request request, Request.Options options, Attempt attempt, Consumer<Object> hook)
                throws IOException {
            return client.execute(request, options);
        }
    }
}
