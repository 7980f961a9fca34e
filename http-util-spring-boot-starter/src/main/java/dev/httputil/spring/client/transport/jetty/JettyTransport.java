package dev.httputil.spring.client.transport.jetty;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.StockExceptions;
import dev.httputil.spring.client.settings.StockTimeouts;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.timeout.Timeout.Limit;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.HttpRedirector;
import org.eclipse.jetty.client.HttpResponseException;
import org.eclipse.jetty.client.OutputStreamRequestContent;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.client.Response;
import org.springframework.boot.http.client.JettyClientHttpRequestFactoryBuilder;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JettyClientHttpRequestFactory;
import org.springframework.util.StreamUtils;

/** Calls run on the stock client through Jetty's own API, since Spring's request hides the one that can be aborted. */
public final class JettyTransport implements Transport {
    private static final Duration DEFAULT_READ_TIMEOUT = Duration.ofSeconds(10);

    /** Stands in for the default while customizers run, so that one that sets ten seconds is seen to. */
    private static final Duration UNTOUCHED = DEFAULT_READ_TIMEOUT.plusMillis(1);

    private final JettyClientHttpRequestFactory stock;
    private final HookedClient hooked;

    private JettyTransport(JettyClientHttpRequestFactory stock, HookedClient hooked) {
        this.stock = stock;
        this.hooked = hooked;
    }

    public static Transport build(
            JettyClientHttpRequestFactoryBuilder builder,
            BiFunction<Object, Duration, ClientHttpRequestFactory> buildWithDefaultRead,
            StockTimeouts settings) {
        AtomicReference<HttpClient> customized = new AtomicReference<>();
        var stock = (JettyClientHttpRequestFactory)
                buildWithDefaultRead.apply(builder.withHttpClientCustomizer(customized::set), UNTOUCHED);
        HttpClient client = requireNonNull(customized.get());
        if (client.isStarted()) {
            throw HookedClient.startedTooEarly();
        }
        Duration read = readTimeoutOf(stock).orElse(UNTOUCHED);
        boolean isDefault = !settings.hasRead() && read.equals(UNTOUCHED);
        if (isDefault) {
            stock.setReadTimeout(DEFAULT_READ_TIMEOUT);
        }
        return new JettyTransport(
                stock,
                new HookedClient(
                        client,
                        isDefault ? settings.withDefaultTotal(DEFAULT_READ_TIMEOUT) : settings.withActualRead(read)));
    }

    public static Optional<Transport> around(ClientHttpRequestFactory stock) {
        StockTimeouts timeouts = readTimeoutOf(stock)
                .filter(read -> !read.equals(DEFAULT_READ_TIMEOUT))
                .map(StockTimeouts.NONE::withOwnRead)
                .orElseGet(() -> StockTimeouts.NONE.withDefaultTotal(DEFAULT_READ_TIMEOUT));
        return PrivateState.JETTY_FACTORY_CLIENT
                .read(stock, HttpClient.class)
                .map(client ->
                        new JettyTransport((JettyClientHttpRequestFactory) stock, new HookedClient(client, timeouts)));
    }

    private static Optional<Duration> readTimeoutOf(ClientHttpRequestFactory stock) {
        return PrivateState.JETTY_FACTORY_TIMEOUT.read(stock, Long.class).map(Duration::ofMillis);
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public StockTimeouts timeouts() {
        return hooked.timeouts();
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request) throws IOException {
        try {
            stock.afterPropertiesSet();
        } catch (Exception e) {
            throw new IOException("Jetty's client does not start", e);
        }
        try {
            return request.body() != null && hooked.client().isFollowRedirects()
                    ? followWithBody(attempt, request)
                    : sendOnce(attempt, request, hooked.client().isFollowRedirects());
        } catch (IOException e) {
            if (HookedClient.isConnectTimeout(attempt, e)) {
                attempt.expire(Limit.SOCK_CONNECT);
            }
            throw e;
        }
    }

    /**
     * Jetty cannot get a body from its stream a second time, and following a redirect may fail the thread that is closing
     * that stream. So we follow these, by Jetty's rules.
     */
    private ClientHttpResponse followWithBody(Attempt attempt, Outgoing first) throws IOException {
        HttpRedirector redirector = new HttpRedirector(hooked.client());
        Outgoing request = first;
        for (int redirects = 0; ; redirects++) {
            JettyResponse answer = sendOnce(attempt, request, false);
            Response response = answer.jettys();
            boolean keepsBody = !becomesGet(request.method(), response.getStatus());
            if (!redirector.isRedirect(response) || (keepsBody && !request.canBeSentAgain())) {
                return answer;
            }
            answer.skip();
            URI location = redirector.extractRedirectURI(response);
            if (location == null || redirects == hooked.client().getMaxRedirects()) {
                throw new HttpResponseException(
                        location == null ? "Invalid 'Location' header" : "Max redirects exceeded " + redirects,
                        response);
            }
            URI target = request.uri().resolve(location);
            request = (keepsBody
                            ? new Outgoing(request.method(), target, request.headers(), request.body())
                            : asGet(request, target))
                    .withoutHeaders(name -> attempt.hopHeaders().manages(name) || name.equalsIgnoreCase("Host"));
        }
    }

    private static boolean becomesGet(HttpMethod method, int status) {
        return switch (status) {
            case 301 -> method.equals(HttpMethod.POST);
            case 302 -> !method.equals(HttpMethod.PUT);
            default -> status == 303;
        };
    }

    private static Outgoing asGet(Outgoing request, URI target) {
        return new Outgoing(HttpMethod.GET, target, request.headers(), null)
                .withoutHeaders(
                        name -> name.equalsIgnoreCase("Content-Type") || name.equalsIgnoreCase("Content-Length"));
    }

    private JettyResponse sendOnce(Attempt attempt, Outgoing outgoing, boolean followRedirects) throws IOException {
        Request request = hooked.client()
                .newRequest(outgoing.uri())
                .method(outgoing.method().name())
                .followRedirects(followRedirects)
                .headers(fields -> outgoing.forEachHeader(fields::add));
        hooked.enforce(attempt, request);
        Conversation.keepSecretsOf(request);
        JettyResponse.Listener listener = new JettyResponse.Listener();
        var body = outgoing.watchedBy(attempt).body();
        if (body == null) {
            request.send(listener);
            return listener.awaitHeaders();
        }
        String type =
                Objects.requireNonNullElse(outgoing.headers().getFirst("Content-Type"), "application/octet-stream");
        OutputStreamRequestContent content = new OutputStreamRequestContent(type);
        request.body(content).send(listener);
        // Sends the headers, which Jetty would hold back for the first bytes, however long those take to make.
        content.getOutputStream().write(new byte[0]);
        // Closed only on success: closing tells the server that the body is whole.
        OutputStream out = new BufferedOutputStream(content.getOutputStream());
        body.writeTo(StreamUtils.nonClosing(out));
        out.close();
        return listener.awaitHeaders();
    }

    @Override
    public StockExceptions exceptions() {
        return HookedClient::stockException;
    }
}
