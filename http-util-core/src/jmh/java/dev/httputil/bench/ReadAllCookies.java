package dev.httputil.bench;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * Parses a Cookie header and visits each name and value. Netty's lax decoder checks no characters, and its strict one
 * drops cookies that browsers send.
 */
@State(Scope.Thread)
public class ReadAllCookies {
    private final Inputs<String> values = new Inputs<>(Traffic.values("cookie"));

    @Benchmark
    public void httpUtil(Blackhole reader) {
        for (Cookie cookie : CookieJar.parse(values.next())) {
            reader.consume(cookie.name());
            reader.consume(cookie.value());
        }
    }

    @Benchmark
    public void nettyLax(Blackhole reader) {
        netty(ServerCookieDecoder.LAX, reader);
    }

    @Benchmark
    public void nettyStrict(Blackhole reader) {
        netty(ServerCookieDecoder.STRICT, reader);
    }

    private void netty(ServerCookieDecoder decoder, Blackhole reader) {
        for (var cookie : decoder.decodeAll(values.next())) {
            reader.consume(cookie.name());
            reader.consume(cookie.value());
        }
    }
}
