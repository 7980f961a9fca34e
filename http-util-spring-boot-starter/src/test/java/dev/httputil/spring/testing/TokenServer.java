package dev.httputil.spring.testing;

import java.net.URI;

/** Reads a request's body, and answers with the request's query many times over, so that a mixed-up answer shows. */
public interface TokenServer extends AutoCloseable {
    /** With a token of 12 characters, an answer has 12 KB. */
    int REPEATS = 1000;

    enum Protocol {
        HTTP_1,
        /** With TLS. A client that has no HTTP/2 gets HTTP/1.1 there. */
        HTTP_2
    }

    URI uri(Protocol protocol);

    @Override
    void close();
}
