package dev.httputil.spring.client.transport.reactor;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.client.HttpClient;

/**
 * Keeps a hooked copy of an application's own client, which shares its pool, TLS and proxy. The original changes when its
 * factory's timeouts do, or when its resources restart.
 */
final class HookedCopy<T> {
    private record Known<T>(HttpClient original, T copy) {}

    private final Function<HttpClient, T> hook;
    private volatile @Nullable Known<T> known;

    HookedCopy(Function<HttpClient, T> hook) {
        this.hook = hook;
    }

    T of(HttpClient original) {
        Known<T> last = known;
        if (last == null || !last.original().equals(original)) {
            last = new Known<>(original, hook.apply(original));
            known = last;
        }
        return last.copy();
    }
}
