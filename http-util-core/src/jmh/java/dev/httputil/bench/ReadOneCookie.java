package dev.httputil.bench;

import dev.httputil.cookie.CookieJar;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Parses a Cookie header and reads one value by name. It is the last cookie's, which takes the longest to find. */
@State(Scope.Thread)
public class ReadOneCookie {
    private final Inputs<Request> requests = new Inputs<>(Traffic.values("cookie")
            .flatMap(header -> CookieJar.parse(header).toList().stream()
                    .reduce((earlier, later) -> later)
                    .map(last -> new Request(header, last.name()))
                    .stream()));

    private record Request(String header, String name) {}

    @Benchmark
    public String httpUtil() {
        Request request = requests.next();
        return CookieJar.parse(request.header).get(request.name).orElseThrow().value();
    }

    @Benchmark
    public String nettyLax() {
        Request request = requests.next();
        for (var cookie : ServerCookieDecoder.LAX.decodeAll(request.header)) {
            if (cookie.name().equals(request.name)) {
                return cookie.value();
            }
        }
        return "";
    }
}
