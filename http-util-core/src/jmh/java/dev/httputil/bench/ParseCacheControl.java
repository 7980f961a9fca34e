package dev.httputil.bench;

import dev.httputil.cache.CacheDirectives;
import java.time.Duration;
import okhttp3.CacheControl;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** OkHttp parses only out of its Headers, which are built beforehand so that it is not charged for them. */
@State(Scope.Thread)
public class ParseCacheControl {
    private final Inputs<String> values = new Inputs<>(Traffic.values("cache-control"));
    private final Inputs<okhttp3.Headers> wrapped =
            new Inputs<>(Traffic.values("cache-control").map(value -> okhttp3.Headers.of("Cache-Control", value)));

    @Benchmark
    public long httpUtil(Blackhole parsed) {
        CacheDirectives directives = CacheDirectives.parse(values.next());
        parsed.consume(directives);
        return directives.maxAge().orElse(Duration.ZERO).toSeconds();
    }

    @Benchmark
    public long okHttp(Blackhole parsed) {
        CacheControl control = CacheControl.parse(wrapped.next());
        parsed.consume(control);
        return control.maxAgeSeconds();
    }
}
