package dev.httputil.cookie;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Octets;
import dev.httputil.internal.Quoting;
import dev.httputil.internal.Seconds;
import dev.httputil.time.HttpDate;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A cookie with its attributes. One that is {@linkplain #builder built} obeys every rule for servers. One that was
 * received may hold whatever browsers accept, but never a control character or a semicolon.
 */
public final class Cookie implements HeaderValue {
    private final String name;
    private final String value;
    private final Attributes attributes;

    Cookie(String name, String value, Attributes attributes) {
        this.name = name;
        this.value = value;
        this.attributes = attributes;
    }

    /** Returns a session cookie for the path {@code /}; see {@link #builder}. */
    public static Cookie of(String name, String value) {
        return builder(name, value).build();
    }

    /**
     * Starts a cookie for the path {@code /}.
     *
     * @param name a token
     * @param value visible ASCII without {@code " , ; \}, which a pair of double quotes may surround
     * @throws ValidationException if either breaks its rule
     */
    public static Builder builder(String name, String value) {
        return new Builder(Checks.token("Cookie name", name), CookieSyntax.checkValue(name, value));
    }

    /**
     * As {@link #builder}, for any text. It is escaped as JavaScript's {@code encodeURIComponent} does, and {@link #text}
     * reads it back.
     *
     * @throws ValidationException if name and escaped text are over 4096 bytes, or for half a surrogate pair
     */
    public static Builder textBuilder(String name, String text) {
        return new Builder(Checks.token("Cookie name", name), CookieText.escape(name, text));
    }

    /** As {@link #tryParse}, but throws a {@link ValidationException} that says why the cookie is refused. */
    public static Cookie parse(String setCookie) {
        Cookie cookie = SetCookieParser.parse(setCookie);
        if (cookie == null) {
            throw new ValidationException(SetCookieParser.whyRefused(setCookie));
        }
        return cookie;
    }

    /**
     * Reads a Set-Cookie value as RFC 6265 §5.2 does, where an unreadable attribute costs only itself. Empty for a cookie
     * without a name, with a control character, or with more than 4096 bytes of name and value. Whether its sender
     * may set it is decided by {@link CookieJar#store}.
     */
    public static Optional<Cookie> tryParse(String setCookie) {
        return Optional.ofNullable(SetCookieParser.parse(setCookie));
    }

    public String name() {
        return name;
    }

    /** Returns the value as it was given, with any quotes and percent signs. */
    public String value() {
        return value;
    }

    /**
     * Returns the value with its percent escapes read as UTF-8, as JavaScript's {@code decodeURIComponent} does. A {@code
     * +} stays. If the escapes are broken, this is the value as it is.
     */
    public String text() {
        return CookieText.unescape(value);
    }

    /** Returns the domain in lower case without a leading dot, or the host of a {@linkplain #hostOnly host-only} cookie. */
    public Optional<String> domain() {
        return Optional.ofNullable(attributes.domain);
    }

    /** Empty only for a parsed cookie without a usable Path, whose path depends on the URI that set it. */
    public Optional<String> path() {
        return Optional.ofNullable(attributes.path);
    }

    /** Returns the Expires attribute. A cookie {@linkplain CookieJar#store stored} in a jar has its real end here. */
    public Optional<Instant> expires() {
        return Optional.ofNullable(attributes.expires);
    }

    /** Returns the Max-Age attribute, which wins over Expires. Zero deletes the cookie. */
    public Optional<Duration> maxAge() {
        return attributes.maxAge < 0 ? Optional.empty() : Optional.of(Duration.ofSeconds(attributes.maxAge));
    }

    public Optional<SameSite> sameSite() {
        return Optional.ofNullable(attributes.sameSite);
    }

    public boolean secure() {
        return attributes.secure;
    }

    public boolean httpOnly() {
        return attributes.httpOnly;
    }

    public boolean partitioned() {
        return attributes.partitioned;
    }

    /** Tells whether this came without a Domain from its {@link #domain}, and so goes to no subdomain. */
    public boolean hostOnly() {
        return attributes.hostOnly;
    }

    /**
     * Starts from this cookie, to renew it. The bytes of name and value stay, even where {@link #builder} would refuse
     * them. A request tells no attributes, so its cookies start with {@code Path=/} and what their name's prefix needs.
     */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /**
     * Returns the Set-Cookie value, secret included. Received text beyond ISO-8859-1 comes as UTF-8, a character a byte.
     * Set-Cookie has no place for the host of a {@linkplain #hostOnly host-only} cookie.
     */
    @Override
    public String encode() {
        return onWire(name + '=' + value + attributes.encode());
    }

    Attributes attributes() {
        return attributes;
    }

    /** Turns part of this cookie into bytes, a character each. */
    String onWire(String text) {
        return attributes.utf8 || !Octets.fits(text) ? Octets.ofUtf8(text) : text;
    }

    /** A parsed cookie has its Domain as it was written. */
    Cookie withCanonicalDomain() {
        if (attributes.domain == null) {
            return this;
        }
        Attributes canonical = attributes.copy();
        canonical.domain = CookieSyntax.checkDomain('.' + attributes.domain);
        return new Cookie(name, value, canonical);
    }

    /** Returns the Set-Cookie that removes this cookie from a browser. */
    Cookie deletion() {
        Attributes deleted = attributes.copy();
        deleted.maxAge = 0;
        deleted.expires = Instant.EPOCH;
        CookiePrefix.satisfy(name, deleted);
        return new Cookie(name, "", deleted);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cookie that
                && name.equals(that.name)
                && value.equals(that.value)
                && attributes.equals(that.attributes);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, value, attributes);
    }

    /** Shows everything but the value. */
    @Override
    public String toString() {
        return Quoting.printable(name + '=' + Checks.REDACTED + attributes.encode());
    }

    /** Each step throws a {@link ValidationException} for what a browser would refuse or misread. */
    public static final class Builder {
        private final String name;
        private final String value;
        private final Attributes attributes;

        /** What was wrong with a received cookie already does not keep it from being renewed. */
        private final List<String> inheritedProblems;

        private boolean maxAgeGiven;

        private Builder(String name, String value) {
            this.name = name;
            this.value = value;
            this.attributes = new Attributes();
            this.inheritedProblems = List.of();
            attributes.path = "/";
        }

        private Builder(Cookie cookie) {
            this.name = cookie.name;
            this.value = cookie.value;
            this.attributes = cookie.attributes.copy();
            if (attributes.fromRequest) {
                attributes.fromRequest = false;
                CookiePrefix.satisfy(name, attributes);
            }
            this.inheritedProblems = problems();
        }

        /** Sends the cookie to this domain and its subdomains. A leading dot is dropped, and Unicode becomes Punycode. */
        public Builder domain(String domain) {
            attributes.domain = CookieSyntax.checkDomain(domain);
            attributes.hostOnly = false;
            return this;
        }

        public Builder path(String path) {
            attributes.path = CookieSyntax.checkPath(path);
            return this;
        }

        /**
         * Cuts off a fraction of a second. The year must be 1601 to 9999. A renewed cookie loses its old Max-Age, which
         * would win.
         */
        public Builder expires(Instant expires) {
            attributes.expires = HttpDate.tryParseCookieDate(HttpDate.format(expires))
                    .filter(read -> read.getEpochSecond() == expires.getEpochSecond())
                    .orElseThrow(() -> new ValidationException("Cookie Expires must not be before 1601: " + expires));
            if (!maxAgeGiven) {
                attributes.maxAge = -1;
            }
            return this;
        }

        /** Sets Expires to that long from now. {@link #maxAge} does the same without trusting the client's clock. */
        public Builder expiresIn(Duration lifetime) {
            return expiresIn(lifetime, Clock.systemUTC());
        }

        public Builder expiresIn(Duration lifetime, Clock clock) {
            return expires(clock.instant().plusSeconds(Seconds.of("Cookie lifetime", lifetime)));
        }

        /** Rounds up to whole seconds. Zero deletes the cookie. */
        public Builder maxAge(Duration maxAge) {
            attributes.maxAge = Seconds.of("Cookie Max-Age", maxAge);
            maxAgeGiven = true;
            return this;
        }

        public Builder sameSite(SameSite sameSite) {
            attributes.sameSite = sameSite;
            return this;
        }

        public Builder secure(boolean secure) {
            attributes.secure = secure;
            return this;
        }

        public Builder httpOnly(boolean httpOnly) {
            attributes.httpOnly = httpOnly;
            return this;
        }

        public Builder partitioned(boolean partitioned) {
            attributes.partitioned = partitioned;
            return this;
        }

        /**
         * Checks that SameSite=None, Partitioned and a name that starts with {@code __Secure-}, {@code __Host-}, {@code
         * __Http-} or {@code __Host-Http-} have what they need.
         */
        public Cookie build() {
            for (String problem : problems()) {
                if (!inheritedProblems.contains(problem)) {
                    throw new ValidationException(
                            "Cookie " + Quoting.printable(name) + " would be refused by browsers: " + problem);
                }
            }
            return new Cookie(name, value, attributes.copy());
        }

        private List<String> problems() {
            List<String> problems = new ArrayList<>();
            if (!attributes.secure && attributes.sameSite == SameSite.NONE) {
                problems.add("SameSite=None needs Secure");
            }
            if (!attributes.secure && attributes.partitioned) {
                problems.add("Partitioned needs Secure");
            }
            String brokenPromise = CookiePrefix.violation(name, attributes);
            if (brokenPromise != null) {
                problems.add(brokenPromise);
            }
            return problems;
        }
    }
}
