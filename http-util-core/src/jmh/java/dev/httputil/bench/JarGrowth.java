package dev.httputil.bench;

import dev.httputil.cookie.CookieJar;
import java.net.URI;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A look-up in a jar of 3,000 cookies, and in one with ten times as many. */
@State(Scope.Thread)
public class JarGrowth {
    /** The same 300 sites shows the cost of the structure; all sites adds that of a jar that outgrows the CPU's cache. */
    @Param({"same-300-sites", "all-sites"})
    public String shape;

    @Param({"3000", "30000"})
    public int size;

    private Inputs<URI> requests;
    private CookieJar jar;

    @Setup
    public void fill() {
        requests = JarLookUp.requests(shape.equals("all-sites") ? size / 10 : 300);
        jar = JarLookUp.jar(size / 10);
    }

    @Benchmark
    public String lookUp() {
        return jar.output(requests.next());
    }
}
