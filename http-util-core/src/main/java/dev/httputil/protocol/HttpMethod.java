package dev.httputil.protocol;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.NameTable;
import java.util.List;
import java.util.Optional;

/** The request methods of RFC 9110 §9 and PATCH. */
public enum HttpMethod implements HeaderValue {
    GET(Effect.SAFE, Body.NONE, "Fetch a representation of the resource."),
    HEAD(Effect.SAFE, Body.NONE, "Fetch the headers that GET would send, without the content."),
    POST(Effect.UNSAFE, Body.USUAL, "Have the resource process the content."),
    PUT(Effect.IDEMPOTENT, Body.USUAL, "Create or replace the resource with the content."),
    DELETE(Effect.IDEMPOTENT, Body.ALLOWED, "Remove the resource."),
    CONNECT(Effect.UNSAFE, Body.NONE, "Open a tunnel to the named server."),
    OPTIONS(Effect.SAFE, Body.NONE, "Ask what the resource or server supports."),
    TRACE(Effect.SAFE, Body.NONE, "Have the request echoed as it arrived."),
    PATCH(Effect.UNSAFE, Body.USUAL, "Change part of the resource.");

    private static final NameTable<HttpMethod> NAMES = new NameTable<>(List.of(values()), HttpMethod::encode);

    private enum Effect {
        SAFE,
        IDEMPOTENT,
        UNSAFE
    }

    private enum Body {
        NONE,
        ALLOWED,
        USUAL
    }

    private final Effect effect;
    private final Body body;
    private final String description;

    HttpMethod(Effect effect, Body body, String description) {
        this.effect = effect;
        this.body = body;
        this.description = description;
    }

    /** Ignores case and surrounding space; throws a {@link ValidationException} for an unknown name. */
    public static HttpMethod fromString(String name) {
        return NAMES.require("HTTP method", name);
    }

    public static Optional<HttpMethod> tryFromString(String name) {
        return NAMES.find(name);
    }

    /** Tells whether this is a known method exactly as the wire spells it: {@code post} is not. */
    public static boolean isValid(String name) {
        HttpMethod method = NAMES.get(name);
        return method != null && method.encode().equals(name);
    }

    @Override
    public String encode() {
        return name();
    }

    /** Returns one English sentence on what the method asks for. */
    public String description() {
        return description;
    }

    /** GET, HEAD, OPTIONS and TRACE ask for no change on the server. */
    public boolean isSafe() {
        return effect == Effect.SAFE;
    }

    /** The safe methods, PUT and DELETE may be repeated after a failure. CONNECT may not (RFC 9110 §9.2.2). */
    public boolean isIdempotent() {
        return effect != Effect.UNSAFE;
    }

    /** GET and HEAD. A response to POST is cacheable only if it says so itself. */
    public boolean isCacheable() {
        return this == GET || this == HEAD;
    }

    /** The same as {@link #isSafe}. */
    public boolean isReadOnly() {
        return isSafe();
    }

    /** The opposite of {@link #isSafe}. */
    public boolean isWriteOnly() {
        return !isSafe();
    }

    /** POST, PUT and PATCH. */
    public boolean usuallyHasBody() {
        return body == Body.USUAL;
    }

    /** POST, PUT, PATCH and DELETE. On DELETE a body means only what client and server have agreed. */
    public boolean allowsBody() {
        return body != Body.NONE;
    }
}
