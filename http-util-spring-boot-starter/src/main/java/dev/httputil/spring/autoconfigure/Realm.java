package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.web.parameters.Challenges;
import org.springframework.core.env.Environment;

/** Reads {@code http-util.auth.realm}. */
final class Realm {
    private static final String KEY = "http-util.auth.realm";

    private Realm() {}

    static Challenges challenges(Environment environment) {
        // What is left is no realm or a blank one, which is a realm like any other.
        return Setting.read(environment, KEY, Challenges::new)
                .orElseGet(() -> new Challenges(environment.getProperty(KEY, "api")));
    }
}
