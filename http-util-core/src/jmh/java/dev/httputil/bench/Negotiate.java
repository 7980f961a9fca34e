package dev.httputil.bench;

import dev.httputil.content.ContentType;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.springframework.http.MediaType;
import org.springframework.util.MimeTypeUtils;

/** Browsers' Accept values from the traffic, which has no API calls, mixed with as many that API clients send. */
@State(Scope.Thread)
public class Negotiate {
    private static final List<String> API_VALUES = List.of(
            "application/json", "application/json, text/plain, */*", "application/json, application/*+json", "*/*");
    private static final List<ContentType> OFFERS = List.of(ContentType.JSON, ContentType.XML, ContentType.HTML);
    private static final List<MediaType> SPRING_OFFERS =
            List.of(MediaType.APPLICATION_JSON, MediaType.APPLICATION_XML, MediaType.TEXT_HTML);

    private final Inputs<String> values =
            new Inputs<>(mixed(Traffic.values("accept").toList()));

    private static Stream<String> mixed(List<String> browser) {
        return IntStream.range(0, browser.size())
                .boxed()
                .flatMap(i -> Stream.of(browser.get(i), API_VALUES.get(i % API_VALUES.size())));
    }

    @Benchmark
    public Object httpUtil() {
        return ContentType.negotiate(values.next(), OFFERS).orElse(null);
    }

    /** The steps that Spring MVC takes for a response body. */
    @Benchmark
    public Object spring() {
        List<MediaType> ranges = MediaType.parseMediaTypes(values.next());
        MimeTypeUtils.sortBySpecificity(ranges);
        for (MediaType range : ranges) {
            for (MediaType offer : SPRING_OFFERS) {
                if (range.isCompatibleWith(offer)) {
                    return offer;
                }
            }
        }
        return null;
    }
}
