package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.web.parameters.Challenges;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.core.env.Environment;

/** Reads {@code http-util.auth.realm}. */
final class Realm {
    private static final String KEY = "http-util.auth.realm";

    private Realm() {}

    static Challenges challenges(Environment environment) {
        String realm = environment.getProperty(KEY, "api");
        try {
            return new Challenges(realm);
        } catch (ValidationException e) {
            throw new InvalidConfigurationPropertyValueException(KEY, realm, e.getMessage());
        }
    }
}
