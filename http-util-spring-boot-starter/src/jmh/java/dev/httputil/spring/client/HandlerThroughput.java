package dev.httputil.spring.client;

import dev.httputil.auth.BearerAuth;
import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/** Tomcat on loopback, over one connection: a handler with our parameters against one that cuts the raw headers. */
@State(Scope.Thread)
public class HandlerThroughput {
    private static final String HEADERS = " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + "t".repeat(40)
            + "\r\nCookie: sid=0123456789abcdef0123456789abcdef; theme=dark; _ga=GA1.2.1234567890.1234567890\r\n\r\n";

    private ConfigurableApplicationContext application;
    private Socket socket;
    private Peer server;

    @RestController
    static class Handlers {
        @GetMapping("/raw")
        String raw(@RequestHeader("Authorization") String authorization, @RequestHeader("Cookie") String cookies) {
            int theme = cookies.indexOf("theme=") + "theme=".length();
            return authorization.substring("Bearer ".length()) + cookies.substring(theme, cookies.indexOf(';', theme));
        }

        @GetMapping("/typed")
        String typed(BearerAuth auth, CookieJar cookies) {
            return auth.token() + cookies.get("theme").orElseThrow().value();
        }
    }

    @Setup
    public void start() throws IOException {
        application = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Handlers.class),
                "server.tomcat.max-keep-alive-requests=-1",
                "management.observations.enable.all=false");
        socket = new Socket(InetAddress.getLoopbackAddress(), Applications.port(application));
        server = new Peer(socket);
    }

    @TearDown
    public void stop() throws IOException {
        socket.close();
        application.close();
    }

    @Benchmark
    public void request(Paired paired) {
        paired.time(() -> get("/raw"), () -> get("/typed"));
    }

    private void get(String path) {
        try {
            if (!server.write("GET " + path + HEADERS).readHead()
                    || !server.readBody().endsWith("dark")) {
                throw new IllegalStateException("Unexpected answer: " + server.head());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
