package dev.httputil.spring.client.transport.httpcomponents;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.internal.PrivateState;
import dev.httputil.timeout.Timeout.Limit;
import java.time.Duration;
import java.util.Objects;
import org.apache.hc.client5.http.config.TlsConfig;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.function.Resolver;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Gives a call's TLS handshake a timeout of its own. Without one, the client applies that of the TCP connect. */
final class HandshakeTimeouts {

    private static final Timeout NEVER = ExecSteps.timeout(Duration.ZERO);

    /** The pool tells its resolver nothing but the host, on the calling thread. */
    private static final ThreadLocal<Attempt> CONNECTING = new ThreadLocal<>();

    private HandshakeTimeouts() {}

    @SuppressWarnings("unchecked") // the field has the type that its setter takes
    static void install(PoolingHttpClientConnectionManagerBuilder pool) {
        // A resolver that cannot be read must not be replaced, since it may restrict the protocols.
        if (PrivateState.APACHE_TLS.require()) {
            Resolver<HttpHost, TlsConfig> own =
                    PrivateState.APACHE_TLS.read(pool, Resolver.class).orElse(host -> TlsConfig.DEFAULT);
            pool.setTlsConfigResolver(host -> forCurrentCall(own.resolve(host)));
        }
    }

    static void enter(Attempt attempt) {
        if (attempt.limits().has(Limit.SOCK_CONNECT)) {
            CONNECTING.set(attempt);
        }
    }

    static void leave() {
        CONNECTING.remove();
    }

    private static TlsConfig forCurrentCall(@Nullable TlsConfig own) {
        TlsConfig config = Objects.requireNonNullElse(own, TlsConfig.DEFAULT);
        Attempt attempt = CONNECTING.get();
        if (attempt == null || config.getHandshakeTimeout() != null) {
            return config;
        }
        boolean coveredByCall =
                attempt.limits().has(Limit.CONNECT) || attempt.limits().has(Limit.SOCK_READ);
        return TlsConfig.copy(config)
                .setHandshakeTimeout(coveredByCall ? NEVER : SocketConfig.DEFAULT.getSoTimeout())
                .build();
    }
}
