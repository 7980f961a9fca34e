package dev.httputil.spring.client.jetty;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.HostTimeouts;
import dev.httputil.spring.client.call.Outgoing;
import dev.httputil.spring.client.call.Redirects;
import dev.httputil.spring.client.call.Transport;
import dev.httputil.spring.internal.SpringFields;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.InputStreamResponseListener;
import org.eclipse.jetty.client.OutputStreamRequestContent;
import org.eclipse.jetty.client.Request;
import org.eclipse.jetty.http.HttpCookieStore;
import org.eclipse.jetty.util.component.LifeCycle;
import org.springframework.boot.http.client.JettyClientHttpRequestFactoryBuilder;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.client.JettyClientHttpRequestFactory;
import org.springframework.util.StreamUtils;

/** Calls run on the stock client through Jetty's own API, since Spring's request hides the one that can be aborted. */
public final class JettyTransport implements Transport {
    private final JettyClientHttpRequestFactory stock;
    private final HttpClient client;
    private final GuardedCookieStore cookieStore;
    private final SharedConnections sharedConnections = new SharedConnections();
    private final Optional<Duration> stockTotal;

    public JettyTransport(
            JettyClientHttpRequestFactoryBuilder builder,
            Function<Object, ClientHttpRequestFactory> build,
            HostTimeouts configured) {
        AtomicReference<HttpClient> customized = new AtomicReference<>();
        this.stock = (JettyClientHttpRequestFactory) build.apply(builder.withHttpClientCustomizer(customized::set));
        this.client = requireNonNull(customized.get());
        if (client.isStarted()) {
            throw new IllegalStateException("http-util cannot keep cookie jars apart on Jetty's HttpClient, because a "
                    + "customizer has started it and its cookie store is now fixed. Leave starting it to Spring, "
                    + "or set http-util.client.enabled=false.");
        }
        this.cookieStore = new GuardedCookieStore(
                Objects.requireNonNullElseGet(client.getHttpCookieStore(), HttpCookieStore.Default::new));
        this.stockTotal = SpringFields.read(stock, "readTimeout", Long.class).map(Duration::ofMillis);
        client.setHttpCookieStore(cookieStore);
        // Stopping a client clears its request listeners, and the next call starts it again.
        client.addEventListener(new LifeCycle.Listener() {
            @Override
            public void lifeCycleStarting(LifeCycle starting) {
                Conversation.listenTo(client);
            }
        });
        // Jetty's connect timeout is for the whole client, and must not end a call before that call's own limit does.
        configured
                .all()
                .flatMap(timeout -> timeout.sockConnect().or(timeout::connect).stream())
                .mapToLong(limit -> Call.bounded(limit).plusSeconds(1).toMillis())
                .filter(millis -> client.getConnectTimeout() > 0 && millis > client.getConnectTimeout())
                .max()
                .ifPresent(client::setConnectTimeout);
    }

    @Override
    public ClientHttpRequestFactory stock() {
        return stock;
    }

    @Override
    public Optional<Duration> stockTotal() {
        return stockTotal;
    }

    @Override
    public ClientHttpResponse send(Call call, Outgoing request) throws IOException {
        try {
            stock.afterPropertiesSet();
        } catch (Exception e) {
            throw new IOException("Jetty's client does not start", e);
        }
        call.adoptIdleTimeout(Duration.ofMillis(Math.max(client.getIdleTimeout(), 0)));
        boolean follows = client.isFollowRedirects() && client.getMaxRedirects() != 0;
        return Redirects.follow(call, request, (from, to) -> follows, hop -> sendHop(call, hop));
    }

    private ClientHttpResponse sendHop(Call call, Outgoing hop) throws IOException {
        Request request = newRequest(call, hop);
        InputStreamResponseListener listener = new InputStreamResponseListener();
        var body = hop.body();
        if (body == null) {
            request.send(listener);
        } else {
            OutputStreamRequestContent content =
                    new OutputStreamRequestContent(hop.headers().getFirst("Content-Type"));
            request.body(content).send(listener);
            // Sends the headers, which Jetty would hold back for the first bytes, however long those take to make.
            content.getOutputStream().write(new byte[0]);
            // Closed only on success: closing tells the server that the body is whole.
            OutputStream out = new BufferedOutputStream(content.getOutputStream());
            body.writeTo(StreamUtils.nonClosing(out));
            out.close();
        }
        try {
            return new JettyResponse(listener.get(Long.MAX_VALUE, TimeUnit.MILLISECONDS), listener.getInputStream());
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

    private Request newRequest(Call call, Outgoing hop) {
        Request request = client.newRequest(hop.uri())
                .method(hop.method().name())
                .followRedirects(false)
                .timeout(0, TimeUnit.MILLISECONDS)
                .idleTimeout(0, TimeUnit.MILLISECONDS)
                .headers(fields -> hop.forEachHeader(fields::add));
        new Conversation(call, hop.uri(), client, cookieStore, sharedConnections).openWith(request);
        return request;
    }
}
