package dev.httputil.header;

/** The name of a header. {@link HttpHeader} has the well-known ones; an application's own enum can add more. */
public interface HeaderName {

    /** Returns the name as it is sent, such as {@code X-Tenant}. It must be a token. */
    String encode();

    /** Tells whether values are secrets, which {@code toString()}, messages and JSON then leave out. */
    default boolean isSensitive() {
        return false;
    }

    /** Tells whether a message may have only one value, so that a {@link HeaderField} refuses a second. */
    default boolean isSingleValued() {
        return false;
    }
}
