package dev.httputil.bench;

import dev.httputil.content.ContentType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Spring answers from a cache of recent inputs. Empty values are left out, as two of the peers throw for them. */
@State(Scope.Thread)
public class ParseContentType {
    private final Inputs<String> values =
            new Inputs<>(Traffic.values("content-type").filter(value -> !value.isEmpty()));

    @Benchmark
    public Object httpUtil() {
        return ContentType.parse(values.next());
    }

    @Benchmark
    public Object spring() {
        return org.springframework.http.MediaType.parseMediaType(values.next());
    }

    @Benchmark
    public Object okHttp() {
        return okhttp3.MediaType.parse(values.next());
    }

    @Benchmark
    public Object guava() {
        return com.google.common.net.MediaType.parse(values.next());
    }
}
