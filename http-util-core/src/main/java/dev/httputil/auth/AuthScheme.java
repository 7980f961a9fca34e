package dev.httputil.auth;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.NameTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The schemes of the IANA HTTP Authentication Scheme Registry, and NTLM. */
public enum AuthScheme implements HeaderValue {
    BASIC("Basic", Proof.PASSWORD),
    BEARER("Bearer", Proof.TOKEN),
    CONCEALED("Concealed", Proof.SIGNATURE),
    DIGEST("Digest", Proof.PASSWORD),
    DPOP("DPoP", Proof.TOKEN),
    GNAP("GNAP", Proof.TOKEN),
    HOBA("HOBA", Proof.HANDSHAKE),
    MUTUAL("Mutual", Proof.HANDSHAKE),
    NEGOTIATE("Negotiate", Proof.HANDSHAKE),
    NTLM("NTLM", Proof.HANDSHAKE),
    OAUTH("OAuth", Proof.TOKEN),
    PRIVATE_TOKEN("PrivateToken", Proof.TOKEN),
    SCRAM_SHA_1("SCRAM-SHA-1", Proof.PASSWORD),
    SCRAM_SHA_256("SCRAM-SHA-256", Proof.PASSWORD),
    VAPID("vapid", Proof.SIGNATURE);

    private static final NameTable<AuthScheme> NAMES = new NameTable<>(List.of(values()), AuthScheme::encode);

    private enum Proof {
        PASSWORD,
        TOKEN,
        HANDSHAKE,
        SIGNATURE
    }

    private final String wireName;
    private final Proof proof;

    AuthScheme(String wireName, Proof proof) {
        this.wireName = wireName;
        this.proof = proof;
    }

    /** Ignores case and surrounding space; throws a {@link ValidationException} for an unknown name. */
    public static AuthScheme fromString(String name) {
        // A token sent without a scheme looks like a name, so the message quotes nothing.
        return tryFromString(name)
                .orElseThrow(() -> new ValidationException(
                        "Unknown authentication scheme: expected one of " + Arrays.toString(values())));
    }

    public static Optional<AuthScheme> tryFromString(String name) {
        return NAMES.find(name);
    }

    /** Returns the scheme that an Authorization or WWW-Authenticate value starts with, if it is a known one. */
    public static Optional<AuthScheme> fromHeader(String value) {
        int start = Ascii.trimStart(value, 0, value.length());
        return Optional.ofNullable(NAMES.get(value, start, Chars.span(value, start, value.length(), Chars.TOKEN)));
    }

    @Override
    public String encode() {
        return wireName;
    }

    /** The client shows a token that it was issued, as with Bearer and OAuth. */
    public boolean isTokenBased() {
        return proof == Proof.TOKEN;
    }

    /** The client proves that it knows a password, as with Basic and Digest. */
    public boolean isPasswordBased() {
        return proof == Proof.PASSWORD;
    }

    /** The client answers the server's challenge, as with Basic, Digest, Negotiate, HOBA and Mutual. */
    public boolean isChallengeBased() {
        return proof == Proof.PASSWORD || proof == Proof.HANDSHAKE;
    }

    // credentials = auth-scheme 1*SP token68
    /** Returns where the credentials begin in an Authorization value that must have this scheme. */
    int credentialsStart(String value) {
        Checks.length("Authorization value", value);
        int start = Ascii.trimStart(value, 0, value.length());
        int end = Chars.span(value, start, value.length(), Chars.TOKEN);
        if (!Ascii.regionEquals(value, start, end, wireName)) {
            throw new ValidationException(
                    "Authorization value has another scheme at offset " + start + ": expected " + wireName);
        }
        int credentials = Ascii.trimStart(value, end, value.length());
        if (credentials == end || credentials == value.length()) {
            throw new ValidationException(Checks.unexpected(
                    "Authorization value", value, credentials, "a space and the " + wireName + " credentials"));
        }
        return credentials;
    }

    @Override
    public String toString() {
        return wireName;
    }
}
