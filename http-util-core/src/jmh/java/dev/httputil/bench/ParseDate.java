package dev.httputil.bench;

import dev.httputil.time.HttpDate;
import io.netty.handler.codec.DateFormatter;
import org.eclipse.jetty.http.HttpDateTime;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Leaves out {@code Expires: 0} and the like, for which Jetty would pay for an exception. */
@State(Scope.Thread)
public class ParseDate {
    private final Inputs<String> values =
            new Inputs<>(Traffic.values("date", "expires", "last-modified").filter(value -> value.length() > 2));

    @Benchmark
    public Object httpUtil() {
        return HttpDate.parse(values.next());
    }

    @Benchmark
    public Object netty() {
        return DateFormatter.parseHttpDate(values.next());
    }

    @Benchmark
    public long jetty() {
        return HttpDateTime.parseToEpoch(values.next());
    }
}
