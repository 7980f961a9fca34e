package dev.httputil.spring.web.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The server behind the portal. It sets each {@code name=value} of the query as a cookie, and answers with the Cookie
 * header that it got. Under {@code /held} it first waits to be released.
 */
final class Shop implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Semaphore arrived = new Semaphore(0);
    private final Semaphore released = new Semaphore(0);

    Shop() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", Shop::answer);
        server.createContext("/held", exchange -> {
            arrived.release();
            released.acquireUninterruptibly();
            answer(exchange);
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    void awaitHeld(int calls) throws InterruptedException {
        if (!arrived.tryAcquire(calls, 30, TimeUnit.SECONDS)) {
            throw new AssertionError("Fewer than " + calls + " calls arrived");
        }
    }

    void release(int calls) {
        released.release(calls);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static void answer(HttpExchange exchange) throws IOException {
        String query = exchange.getRequestURI().getQuery();
        if (query != null) {
            exchange.getResponseHeaders().put("Set-Cookie", List.of(query.split("&", -1)));
        }
        List<String> cookies = exchange.getRequestHeaders().getOrDefault("Cookie", List.of());
        byte[] body = cookies.toString().getBytes(UTF_8);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
