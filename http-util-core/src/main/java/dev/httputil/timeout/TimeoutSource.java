package dev.httputil.timeout;

import java.time.Duration;
import java.util.Optional;

/** Anything that can state the four limits, so that {@link Timeout#normalize(TimeoutSource)} can read it. */
public interface TimeoutSource {

    /** The whole call: pool wait, connect, upload, redirects, retries and the last byte of the body. */
    Optional<Duration> total();

    /** Getting a connection, the wait for the pool included. */
    Optional<Duration> connect();

    /** One TCP connect. */
    Optional<Duration> sockConnect();

    /** The longest silence while waiting for bytes from the server. */
    Optional<Duration> sockRead();
}
