package dev.httputil.bench;

import dev.httputil.cookie.CookieJar;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Netty's lax decoder checks no characters, and its strict one drops cookies that browsers send. */
@State(Scope.Thread)
public class ParseCookie {
    private final Inputs<String> values = new Inputs<>(Traffic.values("cookie"));

    @Benchmark
    public Object httpUtil() {
        return CookieJar.parse(values.next());
    }

    @Benchmark
    public Object nettyLax() {
        return ServerCookieDecoder.LAX.decodeAll(values.next());
    }

    @Benchmark
    public Object nettyStrict() {
        return ServerCookieDecoder.STRICT.decodeAll(values.next());
    }
}
