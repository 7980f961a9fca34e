package example;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import brave.handler.MutableSpan;
import brave.handler.SpanHandler;
import brave.propagation.TraceContext;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.client.RestClient;
import org.springframework.web.reactive.function.client.WebClient;

/** Five ways to fail, each of which the scrape and the span must tell from the others. */
@ExtendWith(OutputCaptureExtension.class)
class ObservedTest {

    private static final BlockingQueue<MutableSpan> SPANS = new LinkedBlockingQueue<>();

    @EnableAutoConfiguration
    static class Application {
        @Bean
        SpanHandler clientSpans() {
            return new SpanHandler() {
                @Override
                public boolean end(TraceContext context, MutableSpan span, Cause cause) {
                    return span.tag("client.name") == null || SPANS.add(span);
                }
            };
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theScrapeAndTheSpanTellWhatHappenedAndWhere(boolean reactive, CapturedOutput log) throws Exception {
        HttpServer upstream = upstream();
        String url = "http://127.0.0.1:" + upstream.getAddress().getPort();
        try (Socket unlistened = new Socket();
                var application = start(url)) {
            unlistened.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            Consumer<String> client = client(application, reactive);

            assertThat(spanOf(client, "http://127.0.0.1:" + unlistened.getLocalPort()))
                    .contains(entry("http-util.failure", "connect-failed"), entry("http-util.attempts", "2"));
            assertThat(spanOf(client, url + "/silent"))
                    .contains(entry("http-util.failure", "timeout"), entry("http-util.waiting-for", "headers"));
            assertThat(spanOf(client, url + "/stalled"))
                    .contains(
                            entry("http-util.waiting-for", "body"),
                            entry("http-util.setting", "http-util.timeout.sock-read"));
            assertThat(spanOf(client, url + "/busy"))
                    .contains(entry("status", "503"), entry("http-util.attempts", "2"));
            assertThat(spanOf(client, url + "/large")).contains(entry("http-util.failure", "too-large"));

            String scrape = scrape(application);
            assertThat(scrape)
                    .contains(
                            "http_client_failures_total{client_name=\"127.0.0.1\",reason=\"connect-failed\",waiting_for=\"connect\"} 1.0",
                            "http_client_failures_total{client_name=\"127.0.0.1\",reason=\"timeout\",waiting_for=\"headers\"} 1.0",
                            "http_client_failures_total{client_name=\"127.0.0.1\",reason=\"timeout\",waiting_for=\"body\"} 1.0",
                            "http_client_retries_total{client_name=\"127.0.0.1\",reason=\"503\",result=\"exhausted\"} 1.0",
                            "http_client_failures_total{client_name=\"127.0.0.1\",reason=\"too-large\",waiting_for=\"body\"} 1.0");
            assertThat(scrape.lines())
                    .filteredOn(line -> line.startsWith("http_client_requests_seconds_count"))
                    .isNotEmpty()
                    .noneMatch(line -> line.contains("SUCCESS"));
            String queries = Files.readString(Path.of(System.getProperty("monitoring")))
                    .split("```promql", -1)[1]
                    .split("```", -1)[0];
            assertThat(Pattern.compile("[a-z]+_\\w+").matcher(queries).results().map(MatchResult::group))
                    .isNotEmpty()
                    .allMatch(scrape::contains);
        } finally {
            upstream.stop(0);
        }

        assertThat(log).contains("do not apply to Zipkin's client. It sends spans in the background");
    }

    private static Map<String, String> spanOf(Consumer<String> client, String url) throws InterruptedException {
        assertThatThrownBy(() -> client.accept(url)).isInstanceOf(RuntimeException.class);

        MutableSpan span = SPANS.poll(30, TimeUnit.SECONDS);
        assertThat(span.tag("client.name")).isEqualTo("127.0.0.1");
        if (span.tag("http-util.failure") != null) {
            assertThat(span.error()).isNotNull();
        }
        return span.tags();
    }

    private static Consumer<String> client(ApplicationContext application, boolean reactive) {
        WebClient web = application.getBean(WebClient.Builder.class).build();
        RestClient rest = application.getBean(RestClient.Builder.class).build();
        return reactive
                ? url -> web.get().uri(url).retrieve().bodyToMono(String.class).block()
                : url -> rest.get().uri(url).retrieve().body(String.class);
    }

    private static String scrape(ApplicationContext application) {
        String port = application.getEnvironment().getProperty("local.server.port");
        return RestClient.create()
                .get()
                .uri("http://127.0.0.1:" + port + "/actuator/prometheus")
                .retrieve()
                .body(String.class);
    }

    private static ConfigurableApplicationContext start(String upstream) {
        return SpringApplication.run(
                Application.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--management.endpoints.web.exposure.include=prometheus",
                "--management.tracing.sampling.probability=1",
                "--management.zipkin.tracing.endpoint=" + upstream + "/spans",
                "--management.tracing.export.zipkin.endpoint=" + upstream + "/spans",
                "--http-util.timeout.sock-read=2s",
                "--http-util.retry.attempts=2",
                "--http-util.max-response-size=1KB");
    }

    private static HttpServer upstream() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/silent", unanswered -> {});
        server.createContext("/stalled", call -> begin(call, 200, 4));
        server.createContext("/busy", call -> begin(call, 503, 4).close());
        server.createContext("/large", call -> begin(call, 200, 2000).close());
        server.createContext("/spans", call -> begin(call, 202, 0).close());
        server.start();
        return server;
    }

    private static HttpExchange begin(HttpExchange call, int status, int bytes) throws IOException {
        call.sendResponseHeaders(status, 0);
        call.getResponseBody().write("x".repeat(bytes).getBytes(UTF_8));
        call.getResponseBody().flush();
        return call;
    }
}
