package dev.httputil.spring.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.error.ResponseTooLargeException;
import io.netty.channel.FixedRecvByteBufAllocator;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import reactor.netty.http.client.HttpClient;

/** No answer can exhaust a service. The clients run in a JVM of their own, which ends at its first lack of memory. */
class SmallHeapTest extends CallFixture {

    private static final int MEGABYTE = 1024 * 1024;

    @Test
    void anEndlessBodyAndAGigabyteOfGzipAreRefusedOnEveryClient(@TempDir Path folder) throws Exception {
        String bomb = gzipOfZeros(1024);
        URI gzip = server.on(
                peer -> peer.write("HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\nConnection: close\r\n\r\n" + bomb)
                        .hangUp());
        URI endless = server.on(peer -> {
            peer.begin(200, "Transfer-Encoding: chunked");
            while (true) {
                peer.write("4000\r\n" + "x".repeat(0x4000) + "\r\n");
            }
        });
        Path log = folder.resolve("log");

        Process clients = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-XX:MetaspaceSize=256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Clients.class.getName(),
                        healthy.toString(),
                        endless.toString(),
                        gzip.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        try {
            assertThat(clients.waitFor()).as(Files.readString(log)).isZero();
        } finally {
            clients.destroy();
        }
        assertThat(Files.readAllLines(log))
                .filteredOn(line -> line.equals("refused"))
                .hasSize(3 * Client.values().length + 2 * HandBuilt.values().length + 1);
        assertThat(Files.readString(log)).doesNotContain("OutOfMemoryError", "OutOfDirectMemoryError");
    }

    static final class Clients {

        public static void main(String[] uris) {
            Client.Scenario scenario = caller -> {
                for (String huge : List.of(uris[1], uris[2])) {
                    Throwable thrown = catchThrowable(() -> readWhole(caller, URI.create(huge)));
                    assertThat(ResponseTooLargeException.find(thrown))
                            .as("%s from %s", thrown, huge)
                            .isPresent();
                    assertThat(caller.get(URI.create(uris[0]))).isEqualTo("ok");
                    System.out.println("refused");
                }
            };
            try {
                Arrays.stream(Client.values())
                        .forEach(client -> client.with()
                                .withPropertyValues("http-util.max-response-size=1MB")
                                .run(client.calls(scenario)));
                Arrays.stream(HandBuilt.values())
                        .forEach(client -> client.with("max-response-size=1MB").run(client.calls(scenario)));
                Client.Scenario late = caller -> readLate(caller, URI.create(uris[2]));
                Arrays.stream(Client.values())
                        .forEach(client -> withLargeReads(client)
                                .withPropertyValues("http-util.max-response-size=1MB")
                                .run(client.calls(late)));
                HandBuilt apache = HandBuilt.WEB_CLIENT_HTTP_COMPONENTS;
                apache.with("max-response-size=1MB").run(apache.calls(late));
            } catch (RuntimeException | AssertionError e) {
                LogFactory.getLog(Clients.class).error("A client failed", e);
                Runtime.getRuntime().halt(1);
            }
            Runtime.getRuntime().halt(0);
        }

        /** A transport may inflate all that one read has brought, whether or not anybody takes it. */
        private static void readLate(Caller caller, URI gzip) throws InterruptedException {
            Callable<Long> read = caller.leaveUnread(gzip);
            Thread.sleep(300);
            assertThat(ResponseTooLargeException.find(catchThrowable(read::call)))
                    .isPresent();
            System.out.println("refused");
        }

        /** Netty's reads grow to this size on a busy connection. */
        private static ApplicationContextRunner withLargeReads(Client client) {
            UnaryOperator<HttpClient> largeReads = http -> http.doOnChannelInit((observer, channel, address) ->
                    channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(64 * 1024)));
            return switch (client) {
                case REACTOR ->
                    client.withBuilder(ClientHttpRequestFactoryBuilder.reactor().withHttpClientCustomizer(largeReads));
                case WEB_CLIENT ->
                    client.withBuilder(ClientHttpConnectorBuilder.reactor().withHttpClientCustomizer(largeReads));
                default -> client.with();
            };
        }

        /** WebClient's codecs have a limit of their own, which applications lift. */
        private static void readWhole(Caller caller, URI uri) {
            (caller instanceof Caller.Reactive reactive
                            ? new Caller.Reactive(reactive.client()
                                    .mutate()
                                    .codecs(codecs -> codecs.defaultCodecs().maxInMemorySize(-1))
                                    .build())
                            : caller)
                    .get(uri);
        }

        private Clients() {}
    }

    /** A block that is flushed in full stands alone, so one megabyte is compressed and then repeated. */
    private static String gzipOfZeros(int megabytes) {
        byte[] zeros = new byte[MEGABYTE];
        byte[] block = new byte[MEGABYTE];
        Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
        deflater.setInput(zeros);
        int length = deflater.deflate(block, 0, block.length, Deflater.FULL_FLUSH);
        deflater.end();
        CRC32 sum = new CRC32();
        IntStream.range(0, megabytes).forEach(each -> sum.update(zeros));
        byte[] end = ByteBuffer.allocate(10)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) 3)
                .putInt((int) sum.getValue())
                .putInt(megabytes * MEGABYTE)
                .array();
        return "\u001f\u008b\b\0\0\0\0\0\0\3" + new String(block, 0, length, ISO_8859_1).repeat(megabytes)
                + new String(end, ISO_8859_1);
    }
}
