package dev.httputil.status;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.NameTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The codes of the IANA HTTP Status Code Registry, with RFC 9110's phrases. {@link StatusCodes} serves all others. */
public enum StatusCode implements HeaderValue {
    CONTINUE(100, "Continue"),
    SWITCHING_PROTOCOLS(101, "Switching Protocols"),
    PROCESSING(102, "Processing"),
    EARLY_HINTS(103, "Early Hints"),
    OK(200, "OK", Caching.HEURISTIC),
    CREATED(201, "Created"),
    ACCEPTED(202, "Accepted"),
    NON_AUTHORITATIVE_INFORMATION(203, "Non-Authoritative Information", Caching.HEURISTIC),
    NO_CONTENT(204, "No Content", Caching.HEURISTIC),
    RESET_CONTENT(205, "Reset Content"),
    PARTIAL_CONTENT(206, "Partial Content", Caching.HEURISTIC),
    MULTI_STATUS(207, "Multi-Status"),
    ALREADY_REPORTED(208, "Already Reported"),
    IM_USED(226, "IM Used"),
    MULTIPLE_CHOICES(300, "Multiple Choices", Caching.HEURISTIC),
    MOVED_PERMANENTLY(301, "Moved Permanently", Caching.HEURISTIC),
    FOUND(302, "Found"),
    SEE_OTHER(303, "See Other"),
    NOT_MODIFIED(304, "Not Modified"),
    USE_PROXY(305, "Use Proxy"),
    TEMPORARY_REDIRECT(307, "Temporary Redirect"),
    PERMANENT_REDIRECT(308, "Permanent Redirect", Caching.HEURISTIC),
    BAD_REQUEST(400, "Bad Request"),
    UNAUTHORIZED(401, "Unauthorized"),
    PAYMENT_REQUIRED(402, "Payment Required"),
    FORBIDDEN(403, "Forbidden"),
    NOT_FOUND(404, "Not Found", Caching.HEURISTIC),
    METHOD_NOT_ALLOWED(405, "Method Not Allowed", Caching.HEURISTIC),
    NOT_ACCEPTABLE(406, "Not Acceptable"),
    PROXY_AUTHENTICATION_REQUIRED(407, "Proxy Authentication Required"),
    REQUEST_TIMEOUT(408, "Request Timeout"),
    CONFLICT(409, "Conflict"),
    GONE(410, "Gone", Caching.HEURISTIC),
    LENGTH_REQUIRED(411, "Length Required"),
    PRECONDITION_FAILED(412, "Precondition Failed"),
    CONTENT_TOO_LARGE(413, "Content Too Large"),
    URI_TOO_LONG(414, "URI Too Long", Caching.HEURISTIC),
    UNSUPPORTED_MEDIA_TYPE(415, "Unsupported Media Type"),
    RANGE_NOT_SATISFIABLE(416, "Range Not Satisfiable"),
    EXPECTATION_FAILED(417, "Expectation Failed"),
    IM_A_TEAPOT(418, "I'm a teapot"),
    MISDIRECTED_REQUEST(421, "Misdirected Request"),
    UNPROCESSABLE_CONTENT(422, "Unprocessable Content"),
    LOCKED(423, "Locked"),
    FAILED_DEPENDENCY(424, "Failed Dependency"),
    TOO_EARLY(425, "Too Early"),
    UPGRADE_REQUIRED(426, "Upgrade Required"),
    PRECONDITION_REQUIRED(428, "Precondition Required"),
    TOO_MANY_REQUESTS(429, "Too Many Requests"),
    REQUEST_HEADER_FIELDS_TOO_LARGE(431, "Request Header Fields Too Large"),
    UNAVAILABLE_FOR_LEGAL_REASONS(451, "Unavailable For Legal Reasons"),
    INTERNAL_SERVER_ERROR(500, "Internal Server Error"),
    NOT_IMPLEMENTED(501, "Not Implemented", Caching.HEURISTIC),
    BAD_GATEWAY(502, "Bad Gateway"),
    SERVICE_UNAVAILABLE(503, "Service Unavailable"),
    GATEWAY_TIMEOUT(504, "Gateway Timeout"),
    HTTP_VERSION_NOT_SUPPORTED(505, "HTTP Version Not Supported"),
    VARIANT_ALSO_NEGOTIATES(506, "Variant Also Negotiates"),
    INSUFFICIENT_STORAGE(507, "Insufficient Storage"),
    LOOP_DETECTED(508, "Loop Detected"),
    NOT_EXTENDED(510, "Not Extended"),
    NETWORK_AUTHENTICATION_REQUIRED(511, "Network Authentication Required");

    private static final Map<Integer, StatusCode> BY_CODE =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(StatusCode::code, status -> status));

    /** The class of a code, which is its first digit. */
    public enum Category {
        INFORMATIONAL,
        SUCCESS,
        REDIRECTION,
        CLIENT_ERROR,
        SERVER_ERROR;

        static Category of(int code) {
            return values()[code / 100 - 1];
        }
    }

    private enum Caching {
        HEURISTIC,
        EXPLICIT
    }

    private final int code;
    private final String phrase;
    private final Caching caching;

    StatusCode(int code, String phrase) {
        this(code, phrase, Caching.EXPLICIT);
    }

    StatusCode(int code, String phrase, Caching caching) {
        this.code = code;
        this.phrase = phrase;
        this.caching = caching;
    }

    /** Throws a {@link ValidationException} for an unregistered code. */
    public static StatusCode fromCode(int code) {
        return tryFromCode(code).orElseThrow(() -> new ValidationException(code + " is no registered status code"));
    }

    public static Optional<StatusCode> tryFromCode(int code) {
        return Optional.ofNullable(BY_CODE.get(code));
    }

    /** As {@link #tryFromString}, but throws a {@link ValidationException} for an unknown status. */
    public static StatusCode fromString(String status) {
        return tryFromString(status)
                .orElseThrow(() -> new ValidationException(
                        NameTable.unknown("status", status) + ": expected a registered code such as 404"));
    }

    /** Reads {@code 404}, {@code 404 Not Found}, {@code Not Found} or {@code NOT_FOUND}, in any case. */
    public static Optional<StatusCode> tryFromString(String status) {
        String text = status.trim();
        if (text.length() == 3 || text.startsWith(" ", 3)) {
            long code = Chars.decimal(text, 0, 3, 999);
            if (code >= 0) {
                return tryFromCode((int) code);
            }
        }
        return Arrays.stream(values())
                .filter(known ->
                        Ascii.equalsIgnoreCase(text, known.name()) || Ascii.equalsIgnoreCase(text, known.phrase))
                .findFirst();
    }

    /** Lists the 1xx codes in order. */
    public static List<StatusCode> informational() {
        return matching(StatusCode::isInformational);
    }

    /** Lists the 2xx codes in order. */
    public static List<StatusCode> success() {
        return matching(StatusCode::isSuccess);
    }

    /** Lists the 3xx codes in order. */
    public static List<StatusCode> redirection() {
        return matching(StatusCode::isRedirection);
    }

    /** Lists the 4xx codes in order. */
    public static List<StatusCode> clientError() {
        return matching(StatusCode::isClientError);
    }

    /** Lists the 5xx codes in order. */
    public static List<StatusCode> serverError() {
        return matching(StatusCode::isServerError);
    }

    /** Lists the 4xx and 5xx codes in order. */
    public static List<StatusCode> error() {
        return matching(StatusCode::isError);
    }

    private static List<StatusCode> matching(Predicate<StatusCode> question) {
        return Arrays.stream(values()).filter(question).toList();
    }

    public int code() {
        return code;
    }

    public String phrase() {
        return phrase;
    }

    /** Returns the first digit, 1 to 5. */
    public int statusClass() {
        return code / 100;
    }

    public Category category() {
        return Category.of(code);
    }

    public boolean isInformational() {
        return StatusCodes.isInformational(code);
    }

    public boolean isSuccess() {
        return StatusCodes.isSuccess(code);
    }

    public boolean isRedirection() {
        return StatusCodes.isRedirection(code);
    }

    public boolean isClientError() {
        return StatusCodes.isClientError(code);
    }

    public boolean isServerError() {
        return StatusCodes.isServerError(code);
    }

    /** 4xx or 5xx. */
    public boolean isError() {
        return StatusCodes.isError(code);
    }

    /** Tells whether RFC 9110 §15.1 lets a cache reuse the response without being told how long it stays fresh. */
    public boolean isCacheable() {
        return caching == Caching.HEURISTIC;
    }

    /** Returns the end of a status line, such as {@code 404 Not Found}. */
    @Override
    public String encode() {
        return code + " " + phrase;
    }

    @Override
    public String toString() {
        return encode();
    }
}
