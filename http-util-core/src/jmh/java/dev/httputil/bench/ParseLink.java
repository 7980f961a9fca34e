package dev.httputil.bench;

import dev.httputil.link.Link;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.hateoas.Links;

/**
 * Reads all links of a value. The traffic has no paging, so the values are written in the manner of public APIs. Jersey
 * reads one link at a time, and is not charged for cutting them apart; it alone makes a URI of each target at once.
 */
@State(Scope.Thread)
public class ParseLink {
    private static final List<List<String>> VALUES = List.of(
            List.of(
                    "<https://api.example.com/repositories/1300192/issues?page=2>; rel=\"prev\"",
                    "<https://api.example.com/repositories/1300192/issues?page=4>; rel=\"next\"",
                    "<https://api.example.com/repositories/1300192/issues?page=515>; rel=\"last\"",
                    "<https://api.example.com/repositories/1300192/issues?page=1>; rel=\"first\""),
            List.of(
                    "<https://api.example.com/user/repos?per_page=100&page=2>; rel=\"next\"",
                    "<https://api.example.com/user/repos?per_page=100&page=50>; rel=\"last\""),
            List.of(
                    "<https://shop.example.com/admin/products.json?limit=50&page_info=eyJsYXN0X2lkIjo0fQ>; rel=\"next\""),
            List.of(
                    "</book/chapter2>; rel=\"prev\"; title=\"The second chapter\"; type=\"text/html\"",
                    "</book/chapter4>; rel=\"next\"; title=\"The fourth chapter\"; type=\"text/html\""));

    private final Inputs<String> values = new Inputs<>(values());
    private final Inputs<List<String>> cut = new Inputs<>(VALUES.stream());

    static Stream<String> values() {
        return VALUES.stream().map(links -> String.join(", ", links));
    }

    @Benchmark
    public Object httpUtil() {
        return Link.parseAll(values.next());
    }

    @Benchmark
    public Object springHateoas() {
        return Links.parse(values.next());
    }

    @Benchmark
    public void jersey(Blackhole parsed) {
        for (String value : cut.next()) {
            parsed.consume(jakarta.ws.rs.core.Link.valueOf(value));
        }
    }
}
