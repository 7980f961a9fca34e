package dev.httputil.bench;

import dev.httputil.cookie.Cookie;
import io.netty.handler.codec.http.cookie.ClientCookieDecoder;
import java.net.HttpCookie;
import org.eclipse.jetty.http.SetCookieParser;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

@State(Scope.Thread)
public class ParseSetCookie {
    private final Inputs<String> values = new Inputs<>(Traffic.values("set-cookie"));
    private final SetCookieParser jettyParser = SetCookieParser.newInstance();

    @Benchmark
    public Object httpUtil() {
        return Cookie.parse(values.next());
    }

    @Benchmark
    public Object netty() {
        return ClientCookieDecoder.LAX.decode(values.next());
    }

    @Benchmark
    public Object jetty() {
        return jettyParser.parse(values.next());
    }

    @Benchmark
    public Object jdk() {
        return HttpCookie.parse(values.next());
    }
}
