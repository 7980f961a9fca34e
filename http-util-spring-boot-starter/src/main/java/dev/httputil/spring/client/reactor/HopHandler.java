package dev.httputil.spring.client.reactor;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.SecretHeaders;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.EmptyHttpHeaders;
import io.netty.handler.codec.http.HttpHeaders;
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
import reactor.netty.http.client.HttpClientResponse;

/** Sees one hop's messages last before they are encoded, when neither Spring nor Reactor will change them again. */
final class HopHandler extends ChannelDuplexHandler {
    private final Call call;
    private final URI uri;

    private int pendingWrites;
    private boolean requestEnded;
    private boolean redirected;

    HopHandler(Call call, @Nullable String url) {
        this.call = call;
        this.uri = toUri(requireNonNull(url));

        call.uploadPaused();
    }

    /** Reactor follows a Location with characters that {@link URI} refuses. */
    private static URI toUri(String url) {
        try {
            return new URI(url);
        } catch (URISyntaxException e) {
            return UriComponentsBuilder.fromUriString(url).build().encode().toUri();
        }
    }

    void onRedirect(HttpClientResponse response) {
        redirected = true;
        storeCookies(response);
    }

    void storeCookies(HttpClientResponse response) {
        try {
            call.secrets().store(uri, () -> response.responseHeaders().getAll("Set-Cookie"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the promise reports the outcome
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws IOException {
        if (message instanceof HttpRequest request) {
            // Reactor goes on with a request that was cancelled while it waited for a connection.
            if (call.timeout().isPresent()) {
                ReferenceCountUtil.release(message);
                context.close(promise);
                return;
            }
            replaceSecrets(request.headers());
        }
        requestEnded |= message instanceof LastHttpContent;
        if (pendingWrites++ == 0) {
            call.uploadResumed();
        }
        context.write(message, promise.unvoid().addListener(done -> {
            if (--pendingWrites == 0 && !requestEnded) {
                call.uploadPaused();
            }
            call.heard();
        }));
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        call.heard();
        if (redirected && message instanceof LastHttpContent) {
            call.connecting();
        }
        context.fireChannelRead(message);
    }

    /** Each hop comes with the application's headers again. Other credentials were set for this very hop, and stay. */
    private void replaceSecrets(HttpHeaders headers) throws IOException {
        SecretHeaders secrets = call.secrets();
        boolean first = secrets.confirmHome(uri);
        for (Map.Entry<String, String> line : headers.entries()) {
            if (first && SecretHeaders.isSecret(line.getKey())) {
                secrets.keep(line.getKey(), line.getValue());
            }
            if (secrets.isKept(line.getKey(), line.getValue()) || line.getKey().equalsIgnoreCase("Cookie")) {
                headers.remove(line.getKey());
            }
        }
        HttpHeaders forThisHop = first ? EmptyHttpHeaders.INSTANCE : headers.copy();
        secrets.addTo(uri, (name, value) -> {
            if (!forThisHop.contains(name)) {
                headers.add(name, value);
            }
        });
    }
}
