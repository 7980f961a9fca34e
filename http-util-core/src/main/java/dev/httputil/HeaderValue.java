package dev.httputil;

/** A value that knows its form in a header. Headers take any such value, an application's own too. */
public interface HeaderValue {

    /** Returns the value as it is sent, secrets included. */
    String encode();
}
