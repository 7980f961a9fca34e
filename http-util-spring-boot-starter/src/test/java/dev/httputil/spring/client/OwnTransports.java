package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.httputil.spring.testing.Tls;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.nio.PoolingAsyncClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.HttpHost;
import org.eclipse.jetty.client.HttpProxy;
import org.eclipse.jetty.client.transport.HttpClientTransportOverHTTP;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.transport.HttpClientTransportOverHTTP2;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import reactor.netty.http.Http11SslContextSpec;
import reactor.netty.http.Http2SslContextSpec;
import reactor.netty.http.HttpProtocol;
import reactor.netty.resources.ConnectionProvider;
import reactor.netty.tcp.SslProvider;
import reactor.netty.transport.ProxyProvider;

/** Builds each library's client as an application would: with its own trust store and pool, and perhaps a proxy. */
final class OwnTransports implements AutoCloseable {

    private final SSLContext tls = Tls.bundle().createSslContext();
    private final List<AutoCloseable> built = new ArrayList<>();
    private final boolean http2;
    private final InetSocketAddress proxy;

    OwnTransports(HandBuilt.Own own) {
        this.http2 = own.http2();
        this.proxy = own.proxy();
    }

    SimpleClientHttpRequestFactory urlConnection() {
        SSLSocketFactory sockets = tls.getSocketFactory();
        var factory = new SimpleClientHttpRequestFactory() {
            @Override
            protected void prepareConnection(HttpURLConnection connection, String method) throws IOException {
                super.prepareConnection(connection, method);
                if (connection instanceof HttpsURLConnection secure) {
                    secure.setSSLSocketFactory(sockets);
                }
            }
        };
        factory.setProxy(javaProxy());
        return factory;
    }

    feign.Client feignsDefault() {
        return new feign.Client.Proxied(tls.getSocketFactory(), null, javaProxy());
    }

    HttpClient jdk() {
        return HttpClient.newBuilder()
                .sslContext(tls)
                .version(http2 ? HttpClient.Version.HTTP_2 : HttpClient.Version.HTTP_1_1)
                .proxy(proxy == null ? HttpClient.Builder.NO_PROXY : ProxySelector.of(proxy))
                .build();
    }

    CloseableHttpClient apache() {
        return closedLater(HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setTlsSocketStrategy(new DefaultClientTlsStrategy(tls))
                        .build())
                .setProxy(apacheProxy())
                .build());
    }

    CloseableHttpAsyncClient apacheAsync() {
        return closedLater(HttpAsyncClients.custom()
                .setConnectionManager(PoolingAsyncClientConnectionManagerBuilder.create()
                        .setTlsStrategy(new DefaultClientTlsStrategy(tls))
                        .setMaxConnPerRoute(DifferentialFixture.APACHES_POOL)
                        .build())
                .setProxy(apacheProxy())
                .build());
    }

    org.eclipse.jetty.client.HttpClient jetty() {
        ClientConnector connector = new ClientConnector();
        connector.setSslContextFactory(new SslContextFactory.Client());
        connector.getSslContextFactory().setSslContext(tls);
        var client = new org.eclipse.jetty.client.HttpClient(
                http2
                        ? new HttpClientTransportOverHTTP2(new HTTP2Client(connector))
                        : new HttpClientTransportOverHTTP(connector));
        client.setMaxConnectionsPerDestination(Race.POOL);
        if (proxy != null) {
            client.getProxyConfiguration().addProxy(new HttpProxy(proxy.getHostString(), proxy.getPort()));
        }
        built.add(client::stop);
        return client;
    }

    reactor.netty.http.client.HttpClient reactor() {
        ConnectionProvider pool = ConnectionProvider.builder("own")
                .maxConnections(Race.POOL)
                .pendingAcquireMaxCount(-1)
                .build();
        built.add(pool::dispose);
        SslProvider.GenericSslContextSpec<?> trusting = (http2
                        ? Http2SslContextSpec.forClient()
                        : Http11SslContextSpec.forClient())
                .configure(context ->
                        context.trustManager(Tls.bundle().getManagers().getTrustManagerFactory()));
        var client = reactor.netty.http.client.HttpClient.create(pool)
                .protocol(http2 ? HttpProtocol.H2 : HttpProtocol.HTTP11)
                .secure(spec -> spec.sslContext(trusting));
        return proxy == null
                ? client
                : client.proxy(spec -> spec.type(ProxyProvider.Proxy.HTTP)
                        .host(proxy.getHostString())
                        .port(proxy.getPort()));
    }

    private Proxy javaProxy() {
        return proxy == null ? Proxy.NO_PROXY : new Proxy(Proxy.Type.HTTP, proxy);
    }

    private HttpHost apacheProxy() {
        return proxy == null ? null : new HttpHost(proxy.getHostString(), proxy.getPort());
    }

    private <T extends AutoCloseable> T closedLater(T client) {
        built.add(client);
        return client;
    }

    @Override
    public void close() {
        built.forEach(client -> assertThatCode(client::close).doesNotThrowAnyException());
    }
}
