package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.locks.LockSupport;

/** Another service on loopback. */
final class Upstream {
    static final String URL = start();

    private Upstream() {}

    private static String start() {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.setExecutor(task -> new Thread(task).start());
            server.createContext("/drip", Upstream::drip);
            server.createContext("/stall", exchange -> exchange.sendResponseHeaders(200, 0));
            server.createContext("/pause", exchange -> {
                LockSupport.parkNanos(500_000_000);
                respond(exchange, 200, "done");
            });
            server.createContext("/login", exchange -> {
                exchange.getResponseHeaders().add("Set-Cookie", "sid=k7");
                exchange.getResponseHeaders().add("Location", "/echo");
                respond(exchange, 302, "moved");
            });
            server.createContext(
                    "/echo",
                    exchange -> respond(
                            exchange, 200, "" + exchange.getRequestHeaders().get("Cookie")));
            server.createContext("/problem", exchange -> {
                exchange.getResponseHeaders().add("Content-Type", "application/problem+json");
                respond(exchange, 404, "{\"detail\":\"Gone fishing\"}");
            });
            server.start();
            return "http://127.0.0.1:" + server.getAddress().getPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void drip(HttpExchange exchange) throws IOException {
        exchange.sendResponseHeaders(200, 0);
        for (int i = 0; i < 200; i++) {
            exchange.getResponseBody().write('.');
            exchange.getResponseBody().flush();
            LockSupport.parkNanos(100_000_000);
        }
        exchange.close();
    }

    private static void respond(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, body.length());
        exchange.getResponseBody().write(body.getBytes(UTF_8));
        exchange.close();
    }
}
