package dev.httputil.spring.web.session;

import java.util.Map;
import java.util.function.Predicate;

/** The session of one request, on either stack. Changes may come from any thread, and at any time. */
public interface SessionAttributes {

    /** Returns the attributes with such a name, and creates no session. It reads no others, which a store would have to decode. */
    Map<String, Object> read(Predicate<String> names);

    /**
     * Creates the session if the request had none. One that was invalidated stays so, or a call that was under way would
     * undo a logout.
     */
    void set(String name, String value);

    void remove(String name);

    /** Follows each change. Unlike {@link #set} and {@link #remove}, it is not called under the jar's lock. */
    default void flush() {}
}
