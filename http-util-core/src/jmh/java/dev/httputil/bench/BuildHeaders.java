package dev.httputil.bench;

import dev.httputil.header.Headers;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpFields;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;
import org.springframework.http.HttpHeaders;

/** Builds a message's headers, then looks five up by string. Jetty and Spring validate nothing. */
@State(Scope.Thread)
public class BuildHeaders {
    private static final String[] WANTED = {
        "Content-Type", "Content-Length", "Cache-Control", "User-Agent", "X-Request-Id"
    };

    /** Names and values in turn, trimmed, since Netty refuses a value that is not. */
    private final Inputs<String[]> messages = new Inputs<>(Traffic.messages().stream()
            .map(message -> message.stream()
                    .flatMap(field -> Stream.of(field.getKey(), field.getValue().strip()))
                    .toArray(String[]::new)));

    @Benchmark
    public Object httpUtil(Blackhole found) {
        String[] message = messages.next();
        Headers headers = Headers.allowingDuplicates();
        for (int i = 0; i < message.length; i += 2) {
            headers.add(message[i], message[i + 1]);
        }
        for (String name : WANTED) {
            found.consume(headers.get(name).orElse(null));
        }
        return headers;
    }

    @Benchmark
    public Object jetty(Blackhole found) {
        String[] message = messages.next();
        HttpFields.Mutable headers = HttpFields.build();
        for (int i = 0; i < message.length; i += 2) {
            headers.add(message[i], message[i + 1]);
        }
        for (String name : WANTED) {
            found.consume(headers.get(name));
        }
        return headers;
    }

    @Benchmark
    public Object okHttp(Blackhole found) {
        String[] message = messages.next();
        okhttp3.Headers.Builder builder = new okhttp3.Headers.Builder();
        for (int i = 0; i < message.length; i += 2) {
            builder.add(message[i], message[i + 1]);
        }
        okhttp3.Headers headers = builder.build();
        for (String name : WANTED) {
            found.consume(headers.get(name));
        }
        return headers;
    }

    @Benchmark
    public Object netty(Blackhole found) {
        String[] message = messages.next();
        DefaultHttpHeaders headers = new DefaultHttpHeaders();
        for (int i = 0; i < message.length; i += 2) {
            headers.add(message[i], message[i + 1]);
        }
        for (String name : WANTED) {
            found.consume(headers.get(name));
        }
        return headers;
    }

    @Benchmark
    public Object spring(Blackhole found) {
        String[] message = messages.next();
        HttpHeaders headers = new HttpHeaders();
        for (int i = 0; i < message.length; i += 2) {
            headers.add(message[i], message[i + 1]);
        }
        for (String name : WANTED) {
            found.consume(headers.getFirst(name));
        }
        return headers;
    }
}
