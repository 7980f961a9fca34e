package dev.httputil.bench;

import dev.httputil.cookie.CookieJar;
import java.net.URI;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A look-up over all sites of a jar with 3,000 cookies, and of one with ten times as many. */
@State(Scope.Thread)
public class JarGrowth {
    @Param({"3000", "30000"})
    public int size;

    private Inputs<URI> requests;
    private CookieJar jar;

    @Setup
    public void fill() {
        requests = JarLookUp.requests(size / 10);
        jar = JarLookUp.jar(size / 10);
    }

    @Benchmark
    public String lookUp() {
        return jar.output(requests.next());
    }
}
