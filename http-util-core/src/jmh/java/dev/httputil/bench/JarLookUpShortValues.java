package dev.httputil.bench;

import java.util.function.IntFunction;

/** As {@link JarLookUp} with short session cookies that all match, where Jetty has the least to do. */
public class JarLookUpShortValues extends JarLookUp {
    @Override
    IntFunction<String> valuesAndAttributes() {
        return i -> "value" + i + "; Path=/";
    }
}
