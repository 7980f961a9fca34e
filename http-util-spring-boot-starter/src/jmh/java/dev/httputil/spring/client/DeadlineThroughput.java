package dev.httputil.spring.client;

import dev.httputil.spring.testing.Applications;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;

/** A handler that makes one call, in two applications: one with nothing configured, and one with a deadline. */
@State(Scope.Thread)
public class DeadlineThroughput {
    @Param({"jdk", "http-components"})
    public String client;

    private Upstream upstream;
    private Service without;
    private Service with;

    @RestController
    static class Handler {
        private final RestClient client;

        Handler(RestClient.Builder builder, @Value("${upstream}") URI upstream) {
            this.client = builder.baseUrl(upstream.toString()).build();
        }

        @GetMapping("/")
        String relay() {
            return client.get().retrieve().body(String.class);
        }
    }

    private record Service(ConfigurableApplicationContext application, Peer server) {
        static Service start(URI upstream, String transport, String deadline) throws IOException {
            ConfigurableApplicationContext application = Applications.start(
                    WebApplicationType.SERVLET,
                    List.of(Handler.class),
                    "upstream=" + upstream,
                    "http-util.deadline.request=" + deadline,
                    "spring.http.clients.imperative.factory=" + transport,
                    "server.tomcat.max-keep-alive-requests=-1",
                    "management.observations.enable.all=false");
            return new Service(
                    application,
                    new Peer(new Socket(InetAddress.getLoopbackAddress(), Applications.port(application))));
        }

        void get() {
            try {
                if (!server.write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n").readHead()
                        || !server.readBody().equals("ok")) {
                    throw new IllegalStateException("Unexpected answer: " + server.head());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void stop() throws IOException {
            server.hangUp();
            application.close();
        }
    }

    @Setup
    public void start() throws IOException {
        upstream = Upstream.plain();
        URI uri = upstream.on(peer -> peer.respond(200, "ok"));
        without = Service.start(uri, client, "0");
        with = Service.start(uri, client, "30s");
    }

    @TearDown
    public void stop() throws IOException {
        without.stop();
        with.stop();
        upstream.close();
    }

    @Benchmark
    public void request(Paired paired) {
        paired.time(without::get, with::get);
    }
}
