package dev.httputil.spring.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** A token server that is a real nginx on loopback. It proxies to itself, which makes it read each request's body. */
public final class Nginx implements TokenServer {
    private static final String CONFIGURATION = """
            daemon off;
            master_process off;
            pid nginx.pid;
            error_log error.log;
            events { worker_connections 1000; }
            http {
                access_log off;
                client_body_temp_path temp;
                proxy_temp_path temp;
                fastcgi_temp_path temp;
                uwsgi_temp_path temp;
                scgi_temp_path temp;
                keepalive_requests 100000000;
                keepalive_timeout 1h;
                upstream tokens { server 127.0.0.1:%3$d; keepalive 64; keepalive_requests 100000000; }
                server {
                    listen 127.0.0.1:%1$d;
                    listen 127.0.0.1:%2$d ssl http2;
                    ssl_protocols TLSv1.3;
                    ssl_certificate loopback.pem;
                    ssl_certificate_key loopback.pem;
                    location / {
                        proxy_pass http://tokens;
                        proxy_http_version 1.1;
                        proxy_set_header Connection "";
                    }
                }
                server {
                    listen 127.0.0.1:%3$d;
                    set $tenth "%4$s";
                    return 200 "%5$s";
                }
            }
            """;

    private final int plain = freePort();
    private final int secure = freePort();
    private final Process process;

    public Nginx(String command) throws IOException {
        Path home = Files.createTempDirectory(Path.of("target"), "nginx").toAbsolutePath();
        Files.writeString(home.resolve("loopback.pem"), Tls.pem());
        Files.writeString(
                home.resolve("nginx.conf"),
                CONFIGURATION.formatted(plain, secure, freePort(), "$args".repeat(REPEATS / 10), "$tenth".repeat(10)));
        process = new ProcessBuilder(command, "-p", home.toString(), "-c", "nginx.conf", "-e", "error.log")
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("output.log").toFile())
                .start();
        await("nginx in " + home)
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), secure).close());
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public URI uri(Protocol protocol) {
        return URI.create(
                protocol == Protocol.HTTP_1 ? "http://127.0.0.1:" + plain + "/" : "https://127.0.0.1:" + secure + "/");
    }

    @Override
    public void close() {
        process.destroy();
    }
}
