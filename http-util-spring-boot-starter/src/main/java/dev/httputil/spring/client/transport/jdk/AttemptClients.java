package dev.httputil.spring.client.transport.jdk;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.settings.StockTimeouts;
import java.net.http.HttpClient;

/** The clients on which the attempts of one factory or connector run. */
interface AttemptClients {
    /** Returns the client that Spring's request is to see for this attempt. */
    HttpClient clientFor(Attempt attempt);

    StockTimeouts timeouts();

    default void release() {}

    /** The application's own client, which keeps its redirects, its cookies and its connect timeout. */
    record Foreign(HttpClient client, StockTimeouts timeouts) implements AttemptClients {
        @Override
        public HttpClient clientFor(Attempt attempt) {
            if (client.followRedirects() != HttpClient.Redirect.NEVER) {
                attempt.refuseJar("Build it with Boot's builder, or with followRedirects(NEVER).");
            }
            return new AttemptClient(
                    client,
                    new RedirectChain(
                            attempt, new Redirects(HttpClient.Redirect.NEVER), RedirectChain.ConnectTimer.FOREIGN));
        }
    }
}
