package dev.httputil.error;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.httputil.ValidationException;
import dev.httputil.auth.Challenge;
import dev.httputil.header.Header;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import dev.httputil.internal.Quoting;
import dev.httputil.status.StatusCode;
import dev.httputil.status.StatusCodes;
import dev.httputil.time.RetryAfter;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP status with what belongs to it: a detail, response headers and extra members of an RFC 9457 problem.
 *
 * <p>The detail and the members are meant for the client. Put what the client must not see into the cause. Headers,
 * members and a received body do not survive Java serialization.
 */
public class HttpStatusException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int code;
    private final @Nullable String detail;
    private transient Headers headers;
    private transient Map<String, Object> members = new LinkedHashMap<>();
    private transient @Nullable String receivedBody;
    private boolean received;

    /** Takes any code from 100 to 599, registered or not. Prefer {@link #of}, which picks the subclass. */
    public HttpStatusException(int code, @Nullable String detail) {
        this(code, detail, null);
    }

    public HttpStatusException(int code, @Nullable String detail, @Nullable Throwable cause) {
        this(code, detail, cause, Headers.create());
    }

    // Throwable's own initCause calls nothing of a subclass. Passing null to super would forbid a later initCause.
    @SuppressWarnings("this-escape")
    HttpStatusException(int code, @Nullable String detail, @Nullable Throwable cause, Headers headers) {
        super(message(requireValid(code), detail));
        if (cause != null) {
            super.initCause(cause);
        }
        this.code = code;
        this.detail = detail;
        this.headers = Headers.allowingDuplicates().addAll(headers);
    }

    /**
     * Returns the most specific subclass for the code, such as {@link NotFoundException} for 404.
     *
     * @throws ValidationException for a code outside 100 to 599
     */
    public static HttpStatusException of(int code, @Nullable String detail) {
        return StatusExceptions.create(code, detail);
    }

    public static HttpStatusException of(StatusCode status, @Nullable String detail) {
        return of(status.code(), detail);
    }

    /** Throws what {@link #of} gives for a 4xx or 5xx, and returns for any other valid code. */
    public static void raiseForStatus(int code) {
        if (StatusCodes.isError(requireValid(code))) {
            throw of(code, null);
        }
    }

    public final int code() {
        return code;
    }

    /** Empty for an unregistered code. */
    public final Optional<StatusCode> status() {
        return StatusCode.tryFromCode(code);
    }

    /** Returns the detail as given; {@link #getMessage} has it with control characters escaped. */
    public final Optional<String> detail() {
        return Optional.ofNullable(detail);
    }

    /** Returns the response headers themselves, not a copy. They allow repeated names. */
    public final Headers headers() {
        return headers;
    }

    /** Returns the problem's members beside {@code status} and {@code detail}, in order and read-only. */
    public final Map<String, Object> members() {
        return Collections.unmodifiableMap(members);
    }

    /** Empty if the header is absent or malformed: a bad hint must not hide the status. */
    public final Optional<RetryAfter> retryAfter() {
        return headers.get(HttpHeader.RETRY_AFTER).flatMap(RetryAfter::tryParse);
    }

    /** Returns the WWW-Authenticate challenges; none if the header is absent or malformed. */
    public final List<Challenge> challenges() {
        try {
            return headers.get(TypedHeader.WWW_AUTHENTICATE).orElse(List.of());
        } catch (ValidationException malformed) {
            return List.of();
        }
    }

    /** Tells whether this is another server's answer, which must not be passed on as one's own. */
    public final boolean isReceived() {
        return received;
    }

    /**
     * Returns up to 64 KiB of a received error's body, if that was text. It is the other server's, and may be secret, so it
     * is in no message and no problem response.
     */
    public final Optional<String> receivedBody() {
        return Optional.ofNullable(receivedBody);
    }

    /** Adds a response header and returns this exception. */
    public final HttpStatusException addHeader(Header header) {
        headers.add(header);
        return this;
    }

    /**
     * Sets a member of the problem and returns this exception. {@code type}, {@code title} and {@code instance} replace
     * the defaults. A null value leaves the member out.
     *
     * @throws ValidationException for {@code status} and {@code detail}, which the constructor sets
     */
    public final HttpStatusException setMember(String name, @Nullable Object value) {
        if (name.equals("status") || name.equals("detail")) {
            throw new ValidationException("The problem member '" + name + "' is set by the exception's constructor");
        }
        if (value == null) {
            members.remove(name);
        } else {
            members.put(name, value);
        }
        return this;
    }

    /** Marks this as {@linkplain #isReceived received} and returns it. */
    public final HttpStatusException markReceived() {
        received = true;
        return this;
    }

    /** Marks this as {@linkplain #isReceived received} with that {@linkplain #receivedBody body}, and returns it. */
    public final HttpStatusException markReceived(String body) {
        receivedBody = body;
        return markReceived();
    }

    /** What any Jackson mapper writes in place of the cause and the stack trace. Jackson need not be present. */
    @JsonValue
    @SuppressWarnings("UnusedMethod")
    private Map<String, Object> toJson() {
        HttpStatusException shown = received ? new BadGatewayException(null) : this;
        Map<String, Object> json = new LinkedHashMap<>();
        StatusCodes.phrase(shown.code).ifPresent(phrase -> json.put("title", phrase));
        json.put("status", shown.code);
        shown.detail().ifPresent(text -> json.put("detail", text));
        json.putAll(shown.members);
        return json;
    }

    static int requireClass(int statusClass, int code) {
        if (code / 100 != statusClass) {
            throw new ValidationException("Status code " + code + " is not a " + statusClass + "xx");
        }
        return code;
    }

    private static int requireValid(int code) {
        if (!StatusCodes.isValid(code)) {
            throw new ValidationException("Status code " + code + " is invalid: expected 100 to 599");
        }
        return code;
    }

    private static String message(int code, @Nullable String detail) {
        String status =
                "HTTP " + StatusCode.tryFromCode(code).map(StatusCode::encode).orElse(Integer.toString(code));
        return detail == null || detail.isEmpty() ? status : status + ": " + Quoting.printable(detail);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        headers = Headers.allowingDuplicates();
        members = new LinkedHashMap<>();
    }
}
