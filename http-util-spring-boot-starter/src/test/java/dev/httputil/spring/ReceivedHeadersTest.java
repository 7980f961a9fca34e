package dev.httputil.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.header.Headers;
import dev.httputil.link.Link;
import io.netty.handler.codec.http2.DefaultHttp2Headers;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpHeaders;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.LoopResources;

/** The headers of real responses, as each client hands them over. */
class ReceivedHeadersTest {
    private static final LoopResources LOOPS = LoopResources.create("received-headers", 1, true);
    private static final DisposableServer SERVER = HttpServer.create()
            .runOn(LOOPS)
            .host("127.0.0.1")
            .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C)
            .handle((request, response) -> response.addHeader("Link", "</first>; rel=first")
                    .addHeader("Link", "<?page=2>; rel=next")
                    .sendString(Mono.just("ok")))
            .bindNow();
    private static final URI NOTES = URI.create("http://127.0.0.1:" + SERVER.port() + "/notes");

    @AfterAll
    static void stop() {
        SERVER.disposeNow();
        LOOPS.dispose();
    }

    private static void assertWhole(Headers headers) {
        assertThat(headers.getAll("Link")).hasSize(2);
        assertThat(headers.get("Content-Length")).contains("2");
        assertThat(headers.asString()).doesNotContain("200");
        assertThat(Link.findTarget(headers.getAll("Link"), "next", NOTES)).contains(URI.create(NOTES + "?page=2"));
    }

    @Test
    void ofTheJdksClientOverHttp2() throws IOException, InterruptedException {
        HttpResponse<Void> response = HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(NOTES).build(), HttpResponse.BodyHandlers.discarding());

        assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
        assertWhole(Headers.allowingDuplicates().addAll(response.headers().map()));
    }

    @Test
    void ofHttpUrlConnection() throws IOException {
        HttpURLConnection connection = (HttpURLConnection) NOTES.toURL().openConnection();
        try {
            assertThat(connection.getHeaderFields()).containsKey(null);
            assertWhole(Headers.allowingDuplicates().addAll(connection.getHeaderFields()));
        } finally {
            connection.disconnect();
        }
    }

    @Test
    void ofRestClientOverHttp2() {
        RestClient client = RestClient.builder()
                .requestFactory(new JdkClientHttpRequestFactory())
                .build();

        assertWhole(SpringHttp.fromSpring(
                client.get().uri(NOTES).retrieve().toBodilessEntity().getHeaders()));
    }

    @Test
    void ofNettyAndSpringWithPseudoHeaders() {
        HttpHeaders spring = new HttpHeaders();
        spring.add(":status", "200");
        spring.add("a", "1");

        assertThat(SpringHttp.fromSpring(spring)).hasToString("[a: 1]");
        assertThat(Headers.ofEntries(new DefaultHttp2Headers().status("200").add("a", "1")))
                .hasToString("[a: 1]");
    }
}
