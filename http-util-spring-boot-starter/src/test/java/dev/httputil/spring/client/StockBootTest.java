package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.Upstream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.http.StreamingHttpOutputMessage.Body;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** With generous limits, each client does what it does on stock Boot, but for the differences that the docs list. */
@ParameterizedClass
@EnumSource(Client.class)
class StockBootTest extends DifferentialFixture {

    @Parameter
    Client client;

    /** Each is a row of the table in docs/existing-service.md, which has no other. */
    private enum Difference {
        SECRETS("Credentials and cookies that you set"),
        JETTY_BODY("On jetty, a request with a body"),
        JDK_REDIRECTS("On jdk, up to 20 redirects");

        final String row;

        Difference(String row) {
            this.row = row;
        }
    }

    @AutoClose
    private final Upstream other = Upstream.plain();

    @Test
    void everyMethodBodyAndStatus() {
        withBoth((stock, ours) -> {
            // On stock Boot too, that connector ends an empty body twice, which breaks the connection.
            assertSameOutcomes(
                    stock,
                    ours,
                    each -> !isARaceOnStockBoot(each)
                            && (each.body() != Body.EMPTY || client != Client.WEB_CLIENT_JDK));
            cases().filter(this::isARaceOnStockBoot).forEach(each -> assertOnOurOwn(each, () -> outcome(ours, each)));
        });
    }

    /** Whether these follow a redirect or fail depends on whether the response overtakes the end of the body. */
    private boolean isARaceOnStockBoot(Case each) {
        return each.body() != Body.NONE
                && Set.of(301, 302, 303, 307, 308).contains(each.status())
                && Set.of(Client.JETTY, Client.WEB_CLIENT_JETTY, Client.WEB_CLIENT_HTTP_COMPONENTS)
                        .contains(client);
    }

    /** We settle the race for RestClient. For WebClient it stays the connector's, and has no one result to compare. */
    private void assertOnOurOwn(Case each, Supplier<Outcome> ours) {
        if (client != Client.JETTY) {
            return;
        }
        boolean keepsBody = switch (each.status()) {
            case 301 -> !each.method().equals(HttpMethod.POST);
            case 302 -> each.method().equals(HttpMethod.PUT);
            default -> each.status() != 303;
        };
        Outcome actual = ours.get();
        if (keepsBody && each.body() == Body.STREAMED) {
            assertThat(actual.result()).as("%s", each).isEqualTo(each.status() + " body of " + each.status());
            assertThat(actual.requests()).hasSize(1);
        } else {
            String repeated = actual.requests().get(0).replaceFirst(" /\\d+", " " + target.getPath());
            assertThat(actual.result()).as("%s", each).isEqualTo("200 body of 200");
            assertThat(actual.requests())
                    .as("%s", each)
                    .hasSize(2)
                    .last(InstanceOfAssertFactories.STRING)
                    .matches(second -> keepsBody
                            ? second.equals(repeated)
                            : second.startsWith("get ") && !second.contains("content-"));
        }
    }

    @Test
    void secretsReachTheirOriginOnEveryHopAndNoOther() {
        URI sameOrigin = redirecting(302, target);
        URI elsewhere = other.on(peer -> answer(peer, 200));
        URI otherOrigin = redirecting(302, elsewhere);
        Map<String, String> headers = Map.of("Authorization", "Bearer a", "Cookie", "own=1", "X-Note", "plain");

        withBoth((stock, ours) -> {
            assertThat(outcome(ours, HttpMethod.GET, target, Body.NONE, headers))
                    .isEqualTo(outcome(stock, HttpMethod.GET, target, Body.NONE, headers));
            assertThat(outcome(ours, HttpMethod.GET, sameOrigin, Body.NONE, headers)
                            .requests())
                    .hasSize(2)
                    .allSatisfy(request -> assertThat(request).contains("bearer a", "own=1", "x-note"));
            assertThat(outcome(ours, HttpMethod.GET, otherOrigin, Body.NONE, headers)
                            .requests())
                    .hasSize(2)
                    .last(InstanceOfAssertFactories.STRING)
                    .contains("x-note")
                    .doesNotContain("bearer a", "own=1");
        });
    }

    @Test
    void aChainOfRedirectsEndsWhereItDoesOnStockBoot() {
        List<URI> chain =
                Stream.iterate(target, next -> redirecting(302, next)).limit(13).toList();

        withBoth((stock, ours) -> {
            for (int length : List.of(4, 12)) {
                URI uri = chain.get(length);
                Outcome actual = outcome(ours, HttpMethod.GET, uri, Body.NONE, Map.of());
                if (client.transport() == Client.JDK && length > 4) {
                    assertThat(actual.result()).isEqualTo("200 body of 200");
                } else {
                    assertThat(actual).isEqualTo(outcome(stock, HttpMethod.GET, uri, Body.NONE, Map.of()));
                }
            }
        });
    }

    @Test
    void theDocsListTheSameDifferences() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("docs", "../docs"), "existing-service.md"));
        String table = page.substring(page.indexOf("| Difference |")).split("\n\n", -1)[0];

        assertThat(table.lines().skip(2))
                .zipSatisfy(
                        List.of(Difference.values()),
                        (row, difference) -> assertThat(row).startsWith("| " + difference.row));
    }

    private void withBoth(BiConsumer<Object, Object> comparison) {
        (client == Client.WEB_CLIENT_HTTP_COMPONENTS ? client.withPool(APACHES_POOL) : client.with())
                .withPropertyValues("http-util.client.enabled=false")
                .run(stock -> client.with("total=25s", "connect=25s", "sock-connect=25s", "sock-read=25s")
                        .run(ours -> comparison.accept(clientOf(stock), clientOf(ours))));
    }

    private Object clientOf(ApplicationContext context) {
        return client.isReactive()
                ? context.getBean(WebClient.Builder.class).build()
                : context.getBean(RestClient.Builder.class).build();
    }
}
