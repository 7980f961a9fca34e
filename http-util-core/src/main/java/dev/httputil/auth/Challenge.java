package dev.httputil.auth;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Quoting;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One challenge of a WWW-Authenticate or Proxy-Authenticate header (RFC 9110 §11.3). */
public final class Challenge implements HeaderValue {
    private final String scheme;
    private final @Nullable String token68;
    private final Map<String, String> params;

    Challenge(String scheme, @Nullable String token68, Map<String, String> params) {
        this.scheme = AuthScheme.tryFromString(scheme).map(AuthScheme::encode).orElse(scheme);
        this.token68 = token68;
        this.params = Collections.unmodifiableMap(params);
    }

    public static Challenge of(AuthScheme scheme) {
        return of(scheme.encode());
    }

    /** Throws a {@link ValidationException} if the scheme is not a token. */
    public static Challenge of(String scheme) {
        return new Challenge(Checks.token("Challenge scheme", scheme), null, Map.of());
    }

    /** Asks for Basic credentials in UTF-8: {@code Basic realm="…", charset="UTF-8"}. */
    public static Challenge basic(String realm) {
        return of(AuthScheme.BASIC).withParam("realm", realm).withParam("charset", "UTF-8");
    }

    public static Challenge bearer(String realm) {
        return of(AuthScheme.BEARER).withParam("realm", realm);
    }

    /**
     * Reads every challenge of a header value. An unreadable piece is skipped, and of a repeated parameter the first
     * counts.
     *
     * @throws ValidationException if the value is not blank and yet holds no challenge
     */
    public static List<Challenge> parseAll(String value) {
        List<Challenge> challenges = ChallengeParser.parse(Checks.length("Challenge list", value));
        int start = Ascii.trimStart(value, 0, value.length());
        if (challenges.isEmpty() && start < value.length()) {
            throw new ValidationException(
                    "Challenge list is unreadable at offset " + start + ": expected an authentication scheme");
        }
        return challenges;
    }

    /** Returns a known scheme in its registered case, and any other as it was written. */
    public String scheme() {
        return scheme;
    }

    /** Returns the opaque data that schemes such as Negotiate send in place of parameters. */
    public Optional<String> token68() {
        return Optional.ofNullable(token68);
    }

    /** Returns a parameter without its quotes. The name may be in any case. */
    public Optional<String> param(String name) {
        return Optional.ofNullable(params.get(Ascii.toLowerCase(name)));
    }

    /** Returns the parameters in order, under lower-case names. */
    public Map<String, String> params() {
        return params;
    }

    /** Adds or replaces a parameter. A {@link #token68} is dropped, since a challenge has one or the other. */
    public Challenge withParam(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(params);
        changed.put(
                Ascii.toLowerCase(Checks.token("Challenge parameter name", name)),
                Checks.fieldValue("Challenge parameter " + name, value));
        return new Challenge(scheme, null, changed);
    }

    /** Replaces all parameters by opaque data. */
    public Challenge withToken68(String token68) {
        int end = ChallengeParser.token68End(Checks.length("Challenge token68", token68), 0);
        if (end == 0 || end < token68.length()) {
            throw new ValidationException(
                    Checks.unexpected("Challenge token68", token68, end, "a letter, a digit or one of -._~+/"));
        }
        return new Challenge(scheme, token68, Map.of());
    }

    @Override
    public String encode() {
        if (token68 != null) {
            return scheme + ' ' + token68;
        }
        StringJoiner text = new StringJoiner(", ", scheme + ' ', "").setEmptyValue(scheme);
        params.forEach((name, value) ->
                text.add(name + '=' + (mustBeBare(name) ? Quoting.tokenOrQuoted(value) : Quoting.quoted(value))));
        return text.toString();
    }

    /** RFC 7616 §3.3 forbids quotes around these two; for all others, quotes are what every client reads. */
    private boolean mustBeBare(String name) {
        return scheme.equals(AuthScheme.DIGEST.encode()) && (name.equals("stale") || name.equals("algorithm"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Challenge that
                && Ascii.equalsIgnoreCase(scheme, that.scheme)
                && Objects.equals(token68, that.token68)
                && params.equals(that.params);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Ascii.toLowerCase(scheme), token68, params);
    }

    @Override
    public String toString() {
        return token68 == null ? encode() : scheme + ' ' + Checks.REDACTED;
    }
}
