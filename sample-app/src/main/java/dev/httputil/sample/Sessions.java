package dev.httputil.sample;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.error.UnauthorizedException;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Service;

/** Verifies credentials. The starter only reads them: this part is always the application's. */
@Service
class Sessions {
    static final Duration LIFETIME = Duration.ofMinutes(15);

    /** A real service stores password hashes, with Spring Security's PasswordEncoder for one. */
    private static final Map<String, String> PASSWORDS = Map.of("demo", "demo-password", "guest", "guest-password");

    private record Session(String user, Instant expiry) {}

    /** BearerAuth compares in constant time, so it is safe as a key. */
    private final Map<BearerAuth, Session> sessions = new ConcurrentHashMap<>();

    private final SecureRandom random = new SecureRandom();
    private final Clock clock;

    Sessions(Clock clock) {
        this.clock = clock;
    }

    BearerAuth logIn(BasicAuth credentials) {
        if (PASSWORDS.entrySet().stream().noneMatch(user -> credentials.matches(user.getKey(), user.getValue()))) {
            throw new UnauthorizedException("Wrong login or password");
        }
        byte[] secret = new byte[24];
        random.nextBytes(secret);
        BearerAuth token = BearerAuth.of(Base64.getUrlEncoder().encodeToString(secret));
        sessions.values().removeIf(this::hasExpired);
        sessions.put(token, new Session(credentials.login(), clock.instant().plus(LIFETIME)));
        return token;
    }

    String userOf(BearerAuth token) {
        Session session = sessions.get(token);
        if (session == null || hasExpired(session)) {
            throw new UnauthorizedException("Unknown or expired token");
        }
        return session.user();
    }

    private boolean hasExpired(Session session) {
        return !clock.instant().isBefore(session.expiry());
    }
}
