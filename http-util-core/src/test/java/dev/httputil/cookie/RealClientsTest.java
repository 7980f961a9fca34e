package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar with the JDK's client and with curl, against a server on loopback that echoes its Cookie lines. */
class RealClientsTest {
    private HttpServer server;
    private URI base;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/login", exchange -> {
            exchange.getResponseHeaders()
                    .put("Set-Cookie", List.of("s=k7; Max-Age=90", "h=\"x y\"; HttpOnly; Path=/app", "empty="));
            exchange.getResponseHeaders().add("Location", "/app/echo");
            exchange.sendResponseHeaders(302, -1);
            exchange.close();
        });
        server.createContext("/app/echo", exchange -> {
            byte[] body =
                    String.valueOf(exchange.getRequestHeaders().get("Cookie")).getBytes(ISO_8859_1);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        base = URI.create("http://localhost:" + server.getAddress().getPort());
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void theJdkClientSendsOneLineOnTheNextHop() throws Exception {
        HttpClient client = HttpClient.newBuilder()
                .cookieHandler(CookieJar.create().asCookieHandler())
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();

        assertThat(get(client, "/app/echo")).isEqualTo("null");
        assertThat(get(client, "/login")).isEqualTo("[h=\"x y\"; s=k7; empty=]");
    }

    @Test
    void curlsFileLoadsHere() throws Exception {
        Path file = folder.resolve("curl.txt");
        curl("-c", file.toString(), base + "/login");

        CookieJar jar = CookieJar.create().load(file);

        assertThat(jar.filter(base.resolve("/app/echo")))
                .map(cookie -> cookie.name()
                        + '='
                        + cookie.value()
                        + ' '
                        + cookie.httpOnly()
                        + ' '
                        + cookie.expires().isPresent())
                .containsExactlyInAnyOrder("h=\"x y\" true false", "s=k7 false true", "empty= false false");
    }

    @Test
    void ourFileWorksWithCurl() throws Exception {
        CookieJar jar = CookieJar.create();
        Stream.of("s=k7; Max-Age=90", "h=\"x y\"; HttpOnly; Path=/app", "empty=", "far=1; Path=/other", "raw=Ã©")
                .forEach(setCookie -> jar.store(base, setCookie));
        jar.store(URI.create("https://www.example.com"), "wide=1; Domain=example.com");
        Path ours = folder.resolve("ours.txt");
        Path rewritten = folder.resolve("rewritten.txt");
        jar.save(ours);

        String line = curl("-b", ours.toString(), "-c", rewritten.toString(), base + "/app/echo");

        assertThat(line.substring(1, line.length() - 1).split("; ", -1))
                .containsExactlyInAnyOrder("h=\"x y\"", "s=k7", "empty=", "raw=Ã©");
        assertThat(CookieJar.create().load(rewritten).output(URI.create("http://a.example.com")))
                .isEqualTo("wide=1");
    }

    private String get(HttpClient client, String path) throws IOException, InterruptedException {
        return client.send(HttpRequest.newBuilder(base.resolve(path)).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static String curl(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("curl", "-q", "-sS", "--noproxy", "*", "--max-time", "20"));
        command.addAll(List.of(arguments));
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException notInstalled) {
            return Assumptions.abort("curl is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
