package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.SecretHeaders;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriComponentsBuilder;
import reactor.netty.http.client.HttpClientRequest;
import reactor.netty.http.client.HttpClientResponse;

/** One request of a call and its response. Lives on its channel's event loop. */
final class Hop {
    private final Call call;
    private final HttpClientRequest request;
    private @Nullable URI uri;

    private int pendingWrites;
    private boolean requestEnded;
    private boolean answered;
    private boolean redirected;
    private boolean bodyFollows;

    Hop(Call call, HttpClientRequest request) {
        this.call = call;
        this.request = request;
        call.uploadPaused();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the promise reports the outcome
    void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws IOException {
        if (message instanceof HttpRequest head) {
            // Reactor goes on with a request that was cancelled while it waited for a connection.
            if (call.timeout().isPresent()) {
                ReferenceCountUtil.release(message);
                context.close(promise);
                return;
            }
            replaceSecrets(head.headers());
        }
        requestEnded |= message instanceof LastHttpContent;
        if (pendingWrites++ == 0) {
            call.uploadWriting();
        }
        context.write(message, promise.unvoid().addListener(done -> {
            if (--pendingWrites == 0) {
                if (requestEnded) {
                    call.uploadResumed();
                } else {
                    call.uploadPaused();
                }
            }
            call.heard();
        }));
    }

    /** Comes before Reactor sees the same part, and so before it can start the next hop. */
    void onRead(HttpObject part) {
        call.heard();
        bodyFollows = !(part instanceof LastHttpContent);
        connectAgainIfDue();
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
        if (call.secrets().hasJar()) {
            try {
                call.secrets().store(uri(), () -> response.responseHeaders().getAll("Set-Cookie"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    boolean isOver() {
        return answered && !bodyFollows;
    }

    private void connectAgainIfDue() {
        if (redirected && !bodyFollows) {
            call.connecting();
        }
    }

    /** Each hop comes with the application's headers again. Other credentials were set for this very hop, and stay. */
    private void replaceSecrets(HttpHeaders headers) throws IOException {
        SecretHeaders secrets = call.secrets();
        boolean first = secrets.beginHop();
        if (first) {
            for (Map.Entry<String, String> line : headers) {
                if (SecretHeaders.isSecret(line.getKey())) {
                    secrets.keep(line.getKey(), line.getValue());
                }
            }
        }
        if (secrets.isEmpty()) {
            return;
        }
        if (first) {
            secrets.moveHome(uri());
        }
        for (Map.Entry<String, String> line : headers.entries()) {
            if (secrets.isKept(line.getKey(), line.getValue()) || line.getKey().equalsIgnoreCase("Cookie")) {
                headers.remove(line.getKey());
            }
        }
        HttpHeaders forThisHop = first ? EmptyHttpHeaders.INSTANCE : headers.copy();
        secrets.addTo(uri(), (name, value) -> {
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
