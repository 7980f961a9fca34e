package dev.httputil.spring.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One end of an HTTP/1.1 connection, in raw lines and bytes. */
public final class Peer {
    private final Socket socket;
    private final InputStream in;
    private final List<String> head = new ArrayList<>();

    public Peer(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new BufferedInputStream(socket.getInputStream());
    }

    /** Returns the start line and header lines that were read last. */
    public List<String> head() {
        return head;
    }

    public List<String> values(String name) {
        return head.stream()
                .filter(line -> line.regionMatches(true, 0, name + ':', 0, name.length() + 1))
                .map(line -> line.substring(name.length() + 1).strip())
                .toList();
    }

    public String readBody() throws IOException {
        if (!values("Transfer-Encoding").contains("chunked")) {
            int length = values("Content-Length").stream()
                    .mapToInt(Integer::parseInt)
                    .findFirst()
                    .orElse(0);
            return readExactly(length);
        }
        StringBuilder body = new StringBuilder();
        int size;
        do {
            String line = readLine();
            if (line.isEmpty()) {
                throw new EOFException();
            }
            size = Integer.parseInt(line, 16);
            body.append(readExactly(size));
            readLine();
        } while (size > 0);
        return body.toString();
    }

    public String readExactly(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return new String(bytes, ISO_8859_1);
    }

    public Peer write(String octets) throws IOException {
        socket.getOutputStream().write(octets.getBytes(ISO_8859_1));
        return this;
    }

    /** Writes a response's head. */
    public Peer begin(int status, String... headers) throws IOException {
        return write(responseHead(status, Arrays.stream(headers)));
    }

    public void respond(int status, String body, String... headers) throws IOException {
        write(responseHead(status, Stream.concat(Stream.of("Content-Length: " + body.length()), Arrays.stream(headers)))
                + body);
    }

    public void drip(String octets, long millisApart) throws IOException, InterruptedException {
        for (int i = 0; i < octets.length(); i++) {
            Thread.sleep(millisApart);
            write(octets.substring(i, i + 1));
        }
    }

    /** Says nothing more until the other end closes. */
    public void fallSilent() throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
    }

    public void hangUp() throws IOException {
        socket.close();
    }

    /** Ends the connection with a TCP reset. */
    public void reset() throws IOException {
        socket.setSoLinger(true, 0);
        socket.close();
    }

    public boolean readHead() throws IOException {
        head.clear();
        for (String line = readLine(); !line.isEmpty(); line = readLine()) {
            head.add(line);
        }
        return !head.isEmpty();
    }

    private static String responseHead(int status, Stream<String> headers) {
        return headers.map(header -> header + "\r\n")
                .collect(Collectors.joining("", "HTTP/1.1 " + status + " X\r\n", "\r\n"));
    }

    private String readLine() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0 && c != '\n'; c = in.read()) {
            line.append((char) c);
        }
        return line.toString().replace("\r", "");
    }
}
