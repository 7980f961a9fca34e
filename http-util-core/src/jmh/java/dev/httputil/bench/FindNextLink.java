package dev.httputil.bench;

import dev.httputil.link.Link;
import java.net.URI;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.springframework.hateoas.IanaLinkRelations;
import org.springframework.hateoas.Links;

/** From the values of {@link ParseLink} to the next page's absolute URI. Both sides pay for a {@link URI}. */
@State(Scope.Thread)
public class FindNextLink {
    private static final URI REQUEST = URI.create("https://api.example.com/book/chapter3");

    private final Inputs<String> values = new Inputs<>(ParseLink.values());

    @Benchmark
    public URI httpUtil() {
        return Link.findTarget(List.of(values.next()), "next", REQUEST).orElseThrow();
    }

    /** {@code toUri} would also expand a template, which costs more. */
    @Benchmark
    public URI springHateoas() {
        return REQUEST.resolve(Links.parse(values.next())
                .getRequiredLink(IanaLinkRelations.NEXT)
                .getHref());
    }
}
