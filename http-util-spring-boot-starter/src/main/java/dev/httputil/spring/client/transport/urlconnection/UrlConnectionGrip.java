package dev.httputil.spring.client.transport.urlconnection;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.blocking.DetachedResponse;
import dev.httputil.spring.client.blocking.Grip;
import dev.httputil.spring.client.blocking.Outgoing;
import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Timer;
import dev.httputil.spring.client.settings.Limits;
import dev.httputil.spring.internal.HeaderLines;
import dev.httputil.spring.web.Exchange;
import dev.httputil.timeout.Timeout.Limit;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.client.ClientHttpResponse;

/**
 * Until the headers have come, disconnecting wakes the caller. It does nothing during a connect, which therefore gets the
 * limits as its own timeout, and it would wait for a read of the body, which is therefore detached.
 */
public final class UrlConnectionGrip implements Grip {
    /** Keeps the socket's read timeout behind our alarm. It only ends a detached read that nobody waits for. */
    private static final Duration SLACK = Duration.ofMillis(200);

    /** The JDK times a connect by a clock of whole milliseconds, and so may end it early by one. */
    private static final Duration TICK = Duration.ofMillis(1);

    private static final long AGAIN_NANOS = Duration.ofMillis(50).toNanos();

    /** The connect cannot be seen, and so is part of the silence before the headers. */
    private static final List<Limit> OF_A_CONNECT = List.of(Limit.SOCK_CONNECT, Limit.CONNECT, Limit.SOCK_READ);

    /** Up to this size, an upload fits into the sockets' buffers and cannot block. */
    public static final int SMALL_BODY = 32 * 1024;

    private final Function<Object, Optional<HttpURLConnection>> connectionOf;

    /** Takes a function that finds the connection in a client's own request */
    public UrlConnectionGrip(Function<Object, Optional<HttpURLConnection>> connectionOf) {
        this.connectionOf = connectionOf;
    }

    /** Returns a connect timeout in milliseconds that keeps to the limits and to the client's own, which may be none. */
    public static int connectTimeout(int own, Attempt attempt) {
        return shortest(own, TICK, attempt.timeToAnswer(), attempt, OF_A_CONNECT);
    }

    public static int readTimeout(int own, Attempt attempt) {
        return shortest(own, SLACK, attempt.timeLeft(), attempt, List.of(Limit.SOCK_READ));
    }

    private static int shortest(
            int own, Duration slack, Optional<Duration> timeLeft, Attempt attempt, List<Limit> limits) {
        long shortest = own > 0 ? own : Long.MAX_VALUE;
        for (Limit limit : limits) {
            Duration value = attempt.limits().get(limit).orElse(Duration.ZERO);
            shortest = value.isZero() ? shortest : Math.min(shortest, millis(value.plus(slack)));
        }
        shortest = Math.min(
                shortest, timeLeft.map(left -> millis(left.plus(slack))).orElse(Long.MAX_VALUE));
        return shortest > Integer.MAX_VALUE ? 0 : (int) shortest;
    }

    private static long millis(Duration duration) {
        return Limits.bounded(duration.plusNanos(999_999)).toMillis();
    }

    @Override
    public ClientHttpResponse send(Attempt attempt, Outgoing request, Exchange exchange) throws IOException {
        Hold hold = new Hold(attempt, request);
        try {
            ClientHttpResponse response =
                    exchange.run(own -> connectionOf.apply(own).ifPresent(hold::take));
            CompletionStage<?> disconnectEnded = hold.leave();
            attempt.assumeSent();
            attempt.hopHeaders()
                    .store(hold.lastUri(), () -> HeaderLines.named(response.getHeaders(), HttpHeaders.SET_COOKIE));
            return new DetachedResponse(response, response.getBody(), disconnectEnded, attempt);
        } catch (IOException | RuntimeException | Error e) {
            hold.leave();
            hold.noteFailure(e);
            throw e;
        }
    }

    private static final class Hold {
        private final Attempt attempt;
        private final Outgoing request;
        private volatile @Nullable HttpURLConnection connection;
        private volatile boolean isWaiting = true;
        private volatile CompletionStage<?> disconnectEnded = CompletableFuture.completedFuture(null);

        Hold(Attempt attempt, Outgoing request) {
            this.attempt = attempt;
            this.request = request;
        }

        void take(HttpURLConnection made) {
            made.setConnectTimeout(connectTimeout(made.getConnectTimeout(), attempt));
            made.setReadTimeout(readTimeout(made.getReadTimeout(), attempt));
            long length = request.headers().getContentLength();
            if (made instanceof HttpsURLConnection secure
                    && (length > SMALL_BODY || (length < 0 && request.body() != null))) {
                secure.setSSLSocketFactory(AbruptSockets.of(secure.getSSLSocketFactory()));
            }
            connection = made;
            attempt.progress().connectingUnseen();
            if (length > SMALL_BODY && request.body() == null) {
                attempt.progress().uploadPaused(); // its writes cannot be seen, so only the socket can tell a silence
            }
            attempt.onAbort(() -> disconnect(made));
        }

        /** No disconnect begins after this. Returns the end of one that may be under way. */
        CompletionStage<?> leave() {
            isWaiting = false;
            return disconnectEnded;
        }

        /** Again and again, since it may have come before a connect, or between two. */
        private void disconnect(HttpURLConnection made) {
            CompletableFuture<?> ended = new CompletableFuture<>();
            disconnectEnded = ended; // before the check, so that a caller who leaves after it sees this
            try {
                if (isWaiting) {
                    made.setInstanceFollowRedirects(false); // a slow disconnect would drop the next hop unclosed
                    made.disconnect();
                }
            } catch (NullPointerException endedMeanwhile) {
                // The class has no lock, and its reader drops the fields that this uses.
            } finally {
                ended.complete(null);
                if (isWaiting) {
                    Timer timer = attempt.timer();
                    timer.at(timer.nanoTime() + AGAIN_NANOS, () -> timer.dispatch(() -> disconnect(made)));
                }
            }
        }

        URI lastUri() {
            HttpURLConnection current = connection;
            try {
                return current == null || !attempt.hopHeaders().hasJar()
                        ? request.uri()
                        : current.getURL().toURI();
            } catch (URISyntaxException e) {
                return URI.create(requireNonNull(current).getURL().getProtocol() + "://"
                        + current.getURL().getAuthority() + "/");
            }
        }

        void noteFailure(Throwable failure) {
            HttpURLConnection current = connection;
            boolean timedOut = failure instanceof SocketTimeoutException;
            boolean connecting = failure instanceof ConnectException
                    || failure instanceof UnknownHostException
                    || (timedOut && isOfAConnect(failure.getMessage()));
            // Only a request that is streamed is neither redirected nor sent again behind our back.
            boolean isStreamed =
                    current != null && current.getDoOutput() && (request.body() != null || attempt.mustBeSentOnce());
            // Another provider's socket may also end a read without a message, so that proves nothing.
            boolean isUnnamed = timedOut && failure.getMessage() == null;
            if (current != null && (isUnnamed || !(connecting && isStreamed))) {
                attempt.assumeSent();
            }
            if (connecting) {
                attempt.progress().connecting();
            }
            if (timedOut && current != null) {
                attempt.expireIfOverdue();
                if (connecting) {
                    for (Limit limit : OF_A_CONNECT) {
                        expireIfSetBy(current.getConnectTimeout(), TICK, limit);
                    }
                } else {
                    expireIfSetBy(current.getReadTimeout(), SLACK, Limit.SOCK_READ);
                }
            }
        }

        /** There is no message if the time has passed before the connect could begin. */
        private static boolean isOfAConnect(@Nullable String timeout) {
            return timeout == null || timeout.equalsIgnoreCase("connect timed out");
        }

        private void expireIfSetBy(int timeout, Duration slack, Limit limit) {
            if (attempt.limits()
                    .get(limit)
                    .filter(value -> millis(value.plus(slack)) == timeout)
                    .isPresent()) {
                attempt.expire(limit);
            }
        }
    }
}
