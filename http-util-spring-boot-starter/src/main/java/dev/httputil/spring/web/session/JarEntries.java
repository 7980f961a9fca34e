package dev.httputil.spring.web.session;

import java.io.Flushable;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One jar's part of a session: the attributes named {@code dev.httputil.jar:<jar>:<key>}. Users keep these names across releases. */
final class JarEntries extends AbstractMap<String, String> implements Flushable {
    private final String prefix;
    private final SessionAttributes session;
    private final Map<String, String> entries = new HashMap<>();

    JarEntries(String jar, SessionAttributes session) {
        this.prefix = prefixOf(jar);
        this.session = session;
        // A key has no colon, so the jar "a" does not take the entries of "a:b".
        session.read(name -> name.startsWith(prefix) && name.lastIndexOf(':') < prefix.length())
                .forEach((name, value) -> entries.put(name.substring(prefix.length()), value.toString()));
    }

    static String prefixOf(String jar) {
        return "dev.httputil.jar:" + jar + ':';
    }

    @Override
    public Set<Entry<String, String>> entrySet() {
        return Collections.unmodifiableMap(entries).entrySet();
    }

    @Override
    public @Nullable String put(String key, String value) {
        session.set(prefix + key, value);
        return entries.put(key, value);
    }

    @Override
    public @Nullable String remove(Object key) {
        session.remove(prefix + key);
        return entries.remove(key);
    }

    @Override
    public void flush() {
        session.flush();
    }
}
