package dev.httputil.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cache.CacheDirective;
import dev.httputil.content.ContentType;
import dev.httputil.header.HttpHeader;
import dev.httputil.link.Link;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Reply;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Our values as {@code @RequestHeader} parameters. Each request goes to MVC and to WebFlux. */
class TypedHeadersTest {
    private static final List<ConfigurableApplicationContext> APPLICATIONS = Stream.of(
                    WebApplicationType.SERVLET, WebApplicationType.REACTIVE)
            .map(stack -> Applications.start(stack, List.of(Routes.class)))
            .toList();

    @RestController
    static class Routes {
        @GetMapping("/links")
        String links(
                @RequestHeader("Link") List<Link> list,
                @RequestHeader("Link") Link first,
                @RequestHeader("Link") Link[] array,
                @RequestHeader("Link") Set<Link> set,
                @RequestHeader("Link") Optional<List<Link>> optional) {
            assertThat(array).containsExactlyElementsOf(list).containsExactlyElementsOf(set);
            assertThat(optional).contains(list);
            assertThat(first).isEqualTo(list.get(0));
            return list.toString();
        }

        @GetMapping("/link")
        String link(@RequestHeader Optional<Link> link) {
            return link.toString();
        }

        @GetMapping("/structured")
        String structured(
                @RequestHeader Optional<StructuredDictionary> priority,
                @RequestHeader(name = "Sec-CH-UA", required = false) StructuredList brands,
                @RequestHeader(name = "Sec-CH-UA-Mobile", defaultValue = "?0") StructuredItem mobile) {
            return Arrays.asList(priority.orElse(null), brands, mobile).toString();
        }

        @GetMapping("/constants")
        String constants(
                @RequestHeader(name = "X-Type", defaultValue = "${none:a/b}") ContentType type,
                @RequestHeader("X-Optional") Optional<ContentType> optional,
                @RequestHeader(name = "X-List", required = false) List<ContentType> list,
                @RequestHeader(name = "X-Array", required = false) HttpHeader[] array,
                @RequestHeader(name = "X-Directive", required = false) CacheDirective directive,
                @RequestHeader(name = "X-Method", required = false) HttpMethod method,
                @RequestHeader(name = "X-Day", required = false) DayOfWeek day,
                @RequestParam(required = false) ContentType query) {
            return Arrays.asList(type, method, day, query).toString();
        }

        @ModelAttribute
        void model(@RequestHeader(name = "X-Model", required = false) ContentType type) {}

        @GetMapping("/others")
        String others(@RequestHeader("X-A") List<Integer> numbers, @RequestHeader("X-B") List<ContentType> types) {
            return numbers + " " + types;
        }
    }

    @AfterAll
    static void stop() {
        APPLICATIONS.forEach(ConfigurableApplicationContext::close);
    }

    private static List<Reply> get(String path, String... headers) {
        return APPLICATIONS.stream()
                .map(application -> Reply.to(Applications.port(application), "GET " + path, headers))
                .toList();
    }

    @Test
    void linksAreReadWholeFromOneLineOrSeveral() {
        String first = "</a,b>; rel=\"next\"; title=\"x, y\"";
        String second = "</c>; rel=\"up\"";
        String both = List.of(first, second).toString();

        assertThat(get("/links", "Link: " + first + ", junk, " + second))
                .map(Reply::body)
                .containsOnly(both);
        assertThat(get("/links", "Link: " + first, "Link: " + second))
                .map(Reply::body)
                .containsOnly(both);
        assertThat(get("/link", "Link: " + first, "Link: " + second))
                .map(Reply::body)
                .containsOnly("Optional[" + first + "]");
        assertThat(get("/link")).map(Reply::body).containsOnly("Optional.empty");
    }

    @Test
    void structuredFieldsAreReadFromAllTheirLines() {
        assertThat(get("/structured", "Priority: u=1", "Priority: i", "Sec-CH-UA: \"a,b\";v=\"1\",\"c\""))
                .map(Reply::body)
                .containsOnly("[u=1, i, \"a,b\";v=\"1\", \"c\", ?0]");
    }

    @Test
    void otherListsAreLeftToSpring() {
        assertThat(get("/others", "X-A: 1, 2", "X-B: a/b, c/d"))
                .map(Reply::body)
                .containsOnly("[1, 2] [a/b, c/d]");
    }

    @Test
    void aConstantsNameCountsWhereItIsWellFormedOrNotOurHeader() {
        assertThat(get("/constants?query=PDF", "X-Method: PUT", "X-Day: MONDAY"))
                .map(Reply::body)
                .containsOnly("[a/b, PUT, MONDAY, application/pdf]");
    }

    @Test
    void aConstantsNameOnALaterLineIsRefusedToo() {
        assertThat(get("/constants", "X-List: a/b", "X-List: PDF"))
                .map(Reply::status)
                .containsOnly(400);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /links      | Link             | junk
            /link       | Link             | junk
            /link       | Link             | ''
            /structured | Priority         | u=1,
            /structured | Sec-CH-UA        | "a
            /structured | Sec-CH-UA-Mobile | TRUE!"
            /constants  | X-Type           | PDF
            /constants  | X-Optional       | PDF
            /constants  | X-Model          | PDF
            /constants  | X-List           | a/b, PDF
            /constants  | X-Array          | Accept, CONTENT_TYPE
            /constants  | X-Directive      | NO_STORE
            """)
    void aMalformedHeaderIsA400ThatNamesIt(String path, String name, String value) {
        assertThat(get(path, name + ": " + value))
                .allSatisfy(reply -> assertThat(reply.problem(400)).startsWith("Malformed " + name + " header"));
    }
}
