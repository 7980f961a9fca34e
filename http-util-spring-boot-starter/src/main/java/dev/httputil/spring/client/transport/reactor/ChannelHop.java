package dev.httputil.spring.client.transport.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.HopHeaders;
import dev.httputil.spring.client.transport.reactor.ReactorAttempt.Reader;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;
import reactor.netty.http.client.HttpClientRequest;
import reactor.netty.http.client.HttpClientResponse;

/** One request of an attempt and its response. Lives on its channel's event loop. */
final class ChannelHop {
    private final Attempt attempt;
    private final HttpClientRequest request;
    private final Reader reader;
    private @Nullable URI uri;

    private long bytesRead;
    private int pendingWrites;
    private boolean requestEnded;
    private boolean answered;
    private boolean redirected;
    private boolean bodyFollows;
    private boolean secretsRemoved;

    ChannelHop(Attempt attempt, HttpClientRequest request, Reader reader) {
        this.reader = reader;
        this.attempt = attempt;
        this.request = request;
        attempt.progress().uploadPaused();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the promise reports the outcome
    void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
        if (message instanceof HttpRequest head) {
            // Reactor goes on with a request that was cancelled while it waited for a connection.
            if (!attempt.trySend()) {
                ReferenceCountUtil.release(message);
                context.close(promise);
                return;
            }
            boolean first = attempt.hopHeaders().beginHop();
            if (!first) {
                attempt.followedBy(head.method().name(), uri());
            }
            replaceSecrets(head.headers(), first);
            if (context.channel().parent() != null) {
                // An HTTP/2 stream has no socket to show a large write getting on.
                attempt.progress().watchActivity(context.channel()::bytesBeforeWritable);
            }
        }
        requestEnded |= message instanceof LastHttpContent;
        if (pendingWrites++ == 0) {
            attempt.progress().uploadWriting();
        }
        context.write(message, promise.unvoid().addListener(done -> {
            if (--pendingWrites == 0) {
                if (requestEnded) {
                    attempt.progress().watchActivity(null);
                    attempt.progress().uploadEnded();
                } else {
                    attempt.progress().uploadPaused();
                }
            }
            attempt.progress().heard();
        }));
    }

    /** Bytes have moved on the socket, which may be too few to make a message. */
    void onActivity() {
        attempt.progress().heard();
    }

    /** Comes before Reactor sees the same part, and so before it can start the next hop. */
    void onRead(HttpObject part) {
        attempt.progress().heard();
        bodyFollows = !(part instanceof LastHttpContent);
        connectAgainIfDue();
    }

    /** Returns what Reactor is to get in place of a message that was read. */
    Object forReader(Object message) {
        if (!(message instanceof HttpContent part) || !part.content().isReadable()) {
            return message;
        }
        // One read may inflate to 64 MB, which would all be queued for a reader that is refused before it gets there.
        boolean isOutOfReach = attempt.isTooLarge(bytesRead);
        bytesRead += part.content().readableBytes();
        if (reader != Reader.STREAM && !isOutOfReach) {
            return message;
        }
        try {
            HttpContent copy = part.replace(
                    isOutOfReach
                            ? Unpooled.EMPTY_BUFFER
                            : Unpooled.wrappedBuffer(ByteBufUtil.getBytes(part.content())));
            copy.setDecoderResult(part.decoderResult());
            return copy;
        } finally {
            part.release();
        }
    }

    void onRedirect(HttpClientResponse response) {
        onResponse(response);
        redirected = true;
        connectAgainIfDue();
    }

    /** Also comes after {@link #onRedirect} if the redirect names no location. */
    void onResponse(HttpClientResponse response) {
        answered = true;
        redirected = false;
        if (attempt.hopHeaders().hasJar()) {
            attempt.hopHeaders().store(uri(), () -> response.responseHeaders().getAll("Set-Cookie"));
        }
    }

    /** Comes after Reactor has seen the part. */
    void afterRead() {
        if (isOver() && !redirected) {
            attempt.progress().bodyArrived();
        }
    }

    boolean isOver() {
        return answered && !bodyFollows;
    }

    /** Each hop comes with the application's headers again. What is added after this was meant for this very hop. */
    void removeSecrets(HttpHeaders headers) {
        HopHeaders managed = attempt.hopHeaders();
        for (Map.Entry<String, String> line : headers.entries()) {
            if (managed.isKept(line.getKey(), line.getValue()) || line.getKey().equalsIgnoreCase("Cookie")) {
                headers.remove(line.getKey());
            }
        }
        secretsRemoved = true;
    }

    private void connectAgainIfDue() {
        if (redirected && !bodyFollows) {
            attempt.progress().connecting();
        }
    }

    private void replaceSecrets(HttpHeaders headers, boolean first) {
        HopHeaders managed = attempt.hopHeaders();

        if (first) {
            headers.iteratorCharSequence()
                    .forEachRemaining(line -> managed.keep(
                            line.getKey().toString(), line.getValue().toString()));
        }
        if (managed.isEmpty()) {
            return;
        }
        if (first) {
            managed.moveHome(uri());
        }
        if (!secretsRemoved) {
            removeSecrets(headers);
        }
        for (String name : List.copyOf(headers.names())) {
            if (managed.isOurs(name) || (managed.hasJar() && name.equalsIgnoreCase("Cookie"))) {
                headers.remove(name);
            }
        }
        HttpHeaders forThisHop = first ? EmptyHttpHeaders.INSTANCE : headers.copy();
        managed.addTo(uri(), (name, value) -> {
            if (!forThisHop.contains(name)) {
                headers.add(name, value);
            }
        });
    }

    private URI uri() {
        if (uri == null) {
            uri = toUri(requireNonNull(request.resourceUrl()));
        }
        return uri;
    }

    /** Reactor follows a Location with characters that {@link URI} refuses. */
    private static URI toUri(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            return UriComponentsBuilder.fromUriString(url).build().encode().toUri();
        }
    }
}
