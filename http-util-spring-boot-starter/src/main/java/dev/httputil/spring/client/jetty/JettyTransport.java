package dev.httputil.spring.client.jetty;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.blocking.Transport;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.StockTimeouts;
import dev.httputil.spring.internal.SpringFields;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Timeout.Limit;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.HttpRedirector;
import org.eclipse.jetty.client.HttpResponseException;
import org.eclipse.jetty.client.InputStreamResponseListener;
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

    public JettyTransport(
            JettyClientHttpRequestFactoryBuilder builder,
            BiFunction<Object, Duration, ClientHttpRequestFactory> buildWithDefaultRead,
            StockTimeouts settings,
            boolean hasLimits) {
        AtomicReference<HttpClient> customized = new AtomicReference<>();
        this.stock = (JettyClientHttpRequestFactory)
                buildWithDefaultRead.apply(builder.withHttpClientCustomizer(customized::set), UNTOUCHED);
        HttpClient client = requireNonNull(customized.get());
        if (client.isStarted()) {
            throw HookedClient.startedTooEarly();
        }
        Duration read = SpringFields.read(stock, "readTimeout", Long.class)
                .map(Duration::ofMillis)
                .orElse(UNTOUCHED);
        boolean isDefault = !settings.hasRead() && read.equals(UNTOUCHED);
        if (isDefault) {
            stock.setReadTimeout(DEFAULT_READ_TIMEOUT);
        }
        this.hooked = new HookedClient(
                client,
                isDefault ? settings.withDefaultTotal(DEFAULT_READ_TIMEOUT) : settings.withActualRead(read),
                hasLimits);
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
    public ClientHttpResponse send(Call call, Outgoing request) throws IOException {
        try {
            stock.afterPropertiesSet();
        } catch (Exception e) {
            throw new IOException("Jetty's client does not start", e);
        }
        try {
            return request.body() != null && hooked.client().isFollowRedirects()
                    ? followWithBody(call, request)
                    : sendOnce(call, request, hooked.client().isFollowRedirects())
                            .forSpring();
        } catch (IOException e) {
            if (HookedClient.isConnectTimeout(call, e)) {
                call.expire(Limit.SOCK_CONNECT);
            }
            throw e;
        }
    }

    /**
     * Jetty cannot get a body from its stream a second time, and following a redirect may fail the thread that is closing
     * that stream. So we follow these, by Jetty's rules.
     */
    private ClientHttpResponse followWithBody(Call call, Outgoing first) throws IOException {
        HttpRedirector redirector = new HttpRedirector(hooked.client());
        Outgoing request = first;
        for (int redirects = 0; ; redirects++) {
            Answer answer = sendOnce(call, request, false);
            Response response = answer.response();
            boolean keepsBody = !becomesGet(request.method(), response.getStatus());
            if (!redirector.isRedirect(response) || (keepsBody && !request.canBeSentAgain())) {
                return answer.forSpring();
            }
            answer.forSpring().close();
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
                    .withoutHeaders(name -> call.hopHeaders().manages(name) || name.equalsIgnoreCase("Host"));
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

    private record Answer(Response response, InputStreamResponseListener listener) {
        ClientHttpResponse forSpring() {
            return new JettyResponse(response, listener.getInputStream());
        }
    }

    private Answer sendOnce(Call call, Outgoing outgoing, boolean followRedirects) throws IOException {
        Request request = hooked.client()
                .newRequest(outgoing.uri())
                .method(outgoing.method().name())
                .followRedirects(followRedirects)
                .headers(fields -> outgoing.forEachHeader(fields::add));
        hooked.enforce(call, request);
        InputStreamResponseListener listener = new InputStreamResponseListener();
        var body = outgoing.watchedBy(call).body();
        if (body == null) {
            request.send(listener);
            return new Answer(awaitHeaders(listener), listener);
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
        return new Answer(awaitHeaders(listener), listener);
    }

    private static Response awaitHeaders(InputStreamResponseListener listener) throws IOException {
        try {
            return listener.get(Long.MAX_VALUE, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The call was interrupted");
        } catch (ExecutionException | TimeoutException e) {
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException io ? io : new IOException(e.getCause());
        }
    }

    @Override
    public Exception beforeResponse(CallTimeoutException timeout) {
        return HookedClient.stockException(timeout);
    }
}
