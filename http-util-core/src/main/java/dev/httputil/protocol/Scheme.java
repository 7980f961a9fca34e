package dev.httputil.protocol;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.NameTable;
import java.util.List;
import java.util.Optional;

/** Common URI schemes, with their default ports. */
public enum Scheme implements HeaderValue {
    HTTP(80, Family.HTTP, Transport.PLAIN),
    HTTPS(443, Family.HTTP, Transport.SECURE),
    WS(80, Family.WEB_SOCKET, Transport.PLAIN),
    WSS(443, Family.WEB_SOCKET, Transport.SECURE),
    FTP(21, Family.FILE_TRANSFER, Transport.PLAIN),
    SFTP(22, Family.FILE_TRANSFER, Transport.SECURE),
    SSH(22, Family.OTHER, Transport.SECURE),
    LDAP(389, Family.LDAP, Transport.PLAIN),
    LDAPS(636, Family.LDAP, Transport.SECURE),
    SMTP(25, Family.MAIL, Transport.PLAIN),
    IMAP(143, Family.MAIL, Transport.PLAIN),
    POP(110, Family.MAIL, Transport.PLAIN),
    FILE(0, Family.OTHER, Transport.PLAIN);

    private static final NameTable<Scheme> NAMES = new NameTable<>(List.of(values()), Scheme::encode);

    private enum Family {
        HTTP,
        WEB_SOCKET,
        FILE_TRANSFER,
        LDAP,
        MAIL,
        OTHER
    }

    private enum Transport {
        PLAIN,
        SECURE
    }

    private final int defaultPort;
    private final Family family;
    private final Transport transport;

    Scheme(int defaultPort, Family family, Transport transport) {
        this.defaultPort = defaultPort;
        this.family = family;
        this.transport = transport;
    }

    /** Ignores case and surrounding space; throws a {@link ValidationException} for an unknown name. */
    public static Scheme fromString(String name) {
        return NAMES.require("URI scheme", name);
    }

    public static Optional<Scheme> tryFromString(String name) {
        return NAMES.find(name);
    }

    /** Returns the name in lower case, without a colon. */
    @Override
    public String encode() {
        return Ascii.toLowerCase(name());
    }

    /** Empty for {@code file}. */
    public Optional<Integer> defaultPort() {
        return defaultPort == 0 ? Optional.empty() : Optional.of(defaultPort);
    }

    /** Tells whether the connection is always encrypted. */
    public boolean isSecure() {
        return transport == Transport.SECURE;
    }

    /** HTTP, WebSocket and file transfer, plain or secure. */
    public boolean requiresHost() {
        return isHttp() || isWebSocket() || family == Family.FILE_TRANSFER;
    }

    public boolean isHttp() {
        return family == Family.HTTP;
    }

    public boolean isWebSocket() {
        return family == Family.WEB_SOCKET;
    }

    public boolean isMail() {
        return family == Family.MAIL;
    }

    public boolean isLdap() {
        return family == Family.LDAP;
    }

    @Override
    public String toString() {
        return encode();
    }
}
