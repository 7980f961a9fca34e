package dev.httputil.spring.web;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request and its response, as far as both web stacks have them in common. */
public interface Exchange {

    /** Returns the path that the client asked for, as it wrote it. */
    String path();

    /** Returns a value for each line of the header, with one character for each byte. A firewall may throw. */
    List<String> requestHeader(String name);

    /** Returns the same from beneath Spring Security's firewall. */
    List<String> uncheckedRequestHeader(String name);

    /** Gives each name once, with a reader of its lines in which a firewall may throw. */
    void forEachRequestHeader(BiConsumer<String, Supplier<List<String>>> action);

    @Nullable
    Object attribute(String name);

    void setAttribute(String name, Object value);

    /** Returns the handler that the request is mapped to, once it is. */
    @Nullable
    Object handler();

    boolean isCommitted();

    List<String> responseHeader(String name);

    /** Runs the action just before the headers are sent, on a stack that has such a moment. */
    default void beforeCommit(Runnable action) {}

    /** Drops the body that a failed handler has begun, and the headers that describe it. */
    void discardContent(Predicate<String> describesContent);

    void addResponseHeader(String name, String value);

    void setResponseHeader(String name, String value);

    /** Names the exception in the request's observation, as Spring does only for one that nobody handles. */
    void recordError(Throwable error);
}
