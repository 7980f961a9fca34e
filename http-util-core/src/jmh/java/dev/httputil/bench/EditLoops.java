package dev.httputil.bench;

import dev.httputil.cache.CacheDirectives;
import dev.httputil.header.HeaderField;
import dev.httputil.header.Headers;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** One edit or look-up for each line, at two sizes. If each takes constant time, the second takes ten times as long. */
@State(Scope.Thread)
public class EditLoops {
    @Param
    public Shape shape;

    /** The larger is the limit of {@link Headers}. */
    @Param({"1000", "10000"})
    public int size;

    private List<String> names;

    /** What is done in each step. */
    public enum Shape {
        GET_SET_REMOVE,
        REMOVE_FIRST_AND_LAST,
        ADD_FIRST_AND_LAST,
        SET_PARAM,
        CACHE_DIRECTIVE_LOOK_UP
    }

    @Setup
    public void prepare() {
        names = IntStream.range(0, size).mapToObj(i -> "x-" + (100_000 + i)).toList();
    }

    @Benchmark
    public void loop(Blackhole results) {
        Headers headers = Headers.allowingDuplicates();
        HeaderField field = headers.field("X-Same");
        List<String> half = names.subList(0, size / 2);
        switch (shape) {
            case GET_SET_REMOVE -> {
                names.forEach(name -> headers.add(name, "v"));
                names.forEach(name -> results.consume(headers.set(name, "w").get(name)));
                names.forEach(name -> results.consume(headers.remove(name)));
            }
            case REMOVE_FIRST_AND_LAST -> {
                half.forEach(name -> headers.add("X-Same", "v").add("X-Other", "v"));
                half.forEach(name -> results.consume(field.removeFirst()));
                half.forEach(name -> results.consume(headers.field("X-Other").removeLast()));
            }
            case ADD_FIRST_AND_LAST ->
                half.forEach(name -> {
                    field.addFirst("v");
                    headers.field("X-Other").addLast("v");
                });
            case SET_PARAM -> {
                names.forEach(field::addLast);
                names.forEach(name -> field.setParam("p", name));
            }
            case CACHE_DIRECTIVE_LOOK_UP -> {
                CacheDirectives directives = CacheDirectives.parse(String.join(",", names));
                names.forEach(name -> results.consume(directives.contains(name)));
            }
        }
        results.consume(headers);
    }
}
