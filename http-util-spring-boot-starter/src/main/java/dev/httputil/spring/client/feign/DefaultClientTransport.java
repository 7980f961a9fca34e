package dev.httputil.spring.client.feign;

import dev.httputil.spring.client.blocking.Grip;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.transport.urlconnection.UrlConnectionGrip;
import dev.httputil.spring.internal.PrivateState;
import feign.Client;
import feign.Request;
import feign.Response;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.HttpURLConnection;
import java.net.URL;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Sends with a copy of Feign's default client, which takes each connection from the original and shows it to us. */
@SuppressWarnings("deprecation") // the class that replaces Client.Default is not in every supported Feign
final class DefaultClientTransport implements FeignTransport {

    private static final Grip GRIP = new UrlConnectionGrip(connection -> Optional.of((HttpURLConnection) connection));

    private final Client original;
    private final Method connections;
    private final Optional<SSLSocketFactory> sockets;
    private final Optional<HostnameVerifier> verifier;
    private final boolean streams;

    private DefaultClientTransport(Client original) {
        this.original = original;
        this.connections = ClassUtils.getMethod(Client.Default.class, "getConnection", URL.class);
        this.sockets = PrivateState.FEIGN_SOCKETS.read(original, SSLSocketFactory.class);
        this.verifier = PrivateState.FEIGN_VERIFIER.read(original, HostnameVerifier.class);
        this.streams = PrivateState.FEIGN_STREAMS.read(original, Boolean.class).orElse(true);
    }

    /** Is empty for another client, and for a subclass that sends in a way of its own. */
    static Optional<FeignTransport> of(Client client) {
        return sendingOf(client.getClass()).equals(sendingOf(Client.Default.class))
                        && PrivateState.FEIGN_SOCKETS.require()
                        && PrivateState.FEIGN_VERIFIER.require()
                ? Optional.of(new DefaultClientTransport(client))
                : Optional.empty();
    }

    private static Method sendingOf(Class<?> client) {
        return ClassUtils.getMethod(client, "execute", Request.class, Request.Options.class);
    }

    @Override
    public Grip grip() {
        return GRIP;
    }

    /** {@code HttpURLConnection} repeats any request after a reset, unless it is streamed. */
    @Override
    public Response execute(Request request, Request.Options options, Attempt attempt, Consumer<Object> hook)
            throws IOException {
        boolean streamsNothing = attempt.mustBeSentOnce() && request.length() == 0;
        Client copy = new Client.Default(null, null, streams || attempt.mustBeSentOnce()) {
            @Override
            public HttpURLConnection getConnection(URL url) throws IOException {
                HttpURLConnection connection = connect(url);
                if (streamsNothing) {
                    connection.setDoOutput(true);
                    connection.setFixedLengthStreamingMode(0);
                }
                hook.accept(connection);
                return connection;
            }
        };
        return copy.execute(
                streamsNothing ? withoutBody(request) : request,
                new Request.Options(
                        Duration.ofMillis(UrlConnectionGrip.connectTimeout(options.connectTimeoutMillis(), attempt)),
                        Duration.ofMillis(UrlConnectionGrip.readTimeout(options.readTimeoutMillis(), attempt)),
                        options.isFollowRedirects()));
    }

    private HttpURLConnection connect(URL url) throws IOException {
        try {
            HttpURLConnection connection = (HttpURLConnection) connections.invoke(original, url);
            if (connection instanceof HttpsURLConnection secure) {
                sockets.ifPresent(secure::setSSLSocketFactory);
                verifier.ifPresent(secure::setHostnameVerifier);
            }
            return connection;
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            ReflectionUtils.handleReflectionException(e);
            throw new IllegalStateException(e);
        }
    }

    private static Request withoutBody(Request request) {
        return Request.create(
                request.httpMethod(),
                request.url(),
                request.headers(),
                Request.Body.empty(),
                request.requestTemplate());
    }
}
