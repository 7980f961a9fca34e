package dev.httputil.header;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.NameTable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Well-known header names, each with what its specification says about it. */
public enum HttpHeader implements HeaderName, HeaderValue {
    ACCEPT("Accept", Value.LIST, Group.REQUEST),
    ACCEPT_CH("Accept-CH", Value.LIST, Group.RESPONSE),
    ACCEPT_CHARSET("Accept-Charset", Value.LIST, Group.REQUEST),
    ACCEPT_ENCODING("Accept-Encoding", Value.LIST, Group.REQUEST),
    ACCEPT_LANGUAGE("Accept-Language", Value.LIST, Group.REQUEST),
    ACCEPT_PATCH("Accept-Patch", Value.LIST, Group.RESPONSE),
    ACCEPT_POST("Accept-Post", Value.LIST, Group.RESPONSE),
    ACCEPT_RANGES("Accept-Ranges", Value.LIST, Group.RESPONSE),
    ACCESS_CONTROL_ALLOW_CREDENTIALS("Access-Control-Allow-Credentials", Value.SINGLE, Group.RESPONSE, Group.CORS),
    ACCESS_CONTROL_ALLOW_HEADERS("Access-Control-Allow-Headers", Value.LIST, Group.RESPONSE, Group.CORS),
    ACCESS_CONTROL_ALLOW_METHODS("Access-Control-Allow-Methods", Value.LIST, Group.RESPONSE, Group.CORS),
    ACCESS_CONTROL_ALLOW_ORIGIN("Access-Control-Allow-Origin", Value.SINGLE, Group.RESPONSE, Group.CORS),
    ACCESS_CONTROL_EXPOSE_HEADERS("Access-Control-Expose-Headers", Value.LIST, Group.RESPONSE, Group.CORS),
    ACCESS_CONTROL_MAX_AGE("Access-Control-Max-Age", Value.SINGLE, Group.RESPONSE, Group.CORS),
    ACCESS_CONTROL_REQUEST_HEADERS("Access-Control-Request-Headers", Value.LIST, Group.REQUEST, Group.CORS),
    ACCESS_CONTROL_REQUEST_METHOD("Access-Control-Request-Method", Value.SINGLE, Group.REQUEST, Group.CORS),
    AGE("Age", Value.SINGLE, Group.RESPONSE, Group.CACHE),
    ALLOW("Allow", Value.LIST, Group.RESPONSE),
    ALT_SVC("Alt-Svc", Value.LIST, Group.RESPONSE),
    ALT_USED("Alt-Used", Value.SINGLE, Group.REQUEST),
    AUTHENTICATION_INFO("Authentication-Info", Value.SECRET_LIST, Group.RESPONSE, Group.AUTH),
    AUTHORIZATION("Authorization", Value.SECRET, Group.REQUEST, Group.AUTH, Group.SECURITY),
    BAGGAGE("Baggage", Value.LIST, Group.REQUEST),
    CACHE_CONTROL("Cache-Control", Value.LIST, Group.GENERAL, Group.CACHE),
    CACHE_STATUS("Cache-Status", Value.LIST, Group.RESPONSE, Group.CACHE),
    CDN_CACHE_CONTROL("CDN-Cache-Control", Value.LIST, Group.RESPONSE, Group.CACHE),
    CDN_LOOP("CDN-Loop", Value.LIST, Group.REQUEST, Group.PROXY),
    CLEAR_SITE_DATA("Clear-Site-Data", Value.LIST, Group.RESPONSE, Group.SECURITY),
    CONNECTION("Connection", Value.LIST, Group.GENERAL, Group.HOP_BY_HOP),
    CONTENT_DIGEST("Content-Digest", Value.LIST, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_DISPOSITION("Content-Disposition", Value.SINGLE, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_ENCODING("Content-Encoding", Value.LIST, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_LANGUAGE("Content-Language", Value.LIST, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_LENGTH("Content-Length", Value.SINGLE, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_LOCATION("Content-Location", Value.SINGLE, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_MD5("Content-MD5", Value.SINGLE, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_RANGE("Content-Range", Value.SINGLE, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    CONTENT_SECURITY_POLICY("Content-Security-Policy", Value.LIST, Group.RESPONSE, Group.SECURITY),
    CONTENT_SECURITY_POLICY_REPORT_ONLY(
            "Content-Security-Policy-Report-Only", Value.LIST, Group.RESPONSE, Group.SECURITY),
    CONTENT_TYPE("Content-Type", Value.SINGLE, Group.REQUEST, Group.RESPONSE, Group.CONTENT),
    COOKIE("Cookie", Value.SECRET_LIST, Group.REQUEST, Group.SECURITY),
    CROSS_ORIGIN_EMBEDDER_POLICY("Cross-Origin-Embedder-Policy", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    CROSS_ORIGIN_OPENER_POLICY("Cross-Origin-Opener-Policy", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    CROSS_ORIGIN_RESOURCE_POLICY("Cross-Origin-Resource-Policy", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    DATE("Date", Value.SINGLE, Group.GENERAL),
    DEPRECATION("Deprecation", Value.SINGLE, Group.RESPONSE),
    DIGEST("Digest", Value.LIST, Group.REQUEST, Group.RESPONSE),
    DNT("DNT", Value.SINGLE, Group.REQUEST),
    DPOP("DPoP", Value.SECRET, Group.REQUEST, Group.AUTH, Group.SECURITY),
    EARLY_DATA("Early-Data", Value.SINGLE, Group.REQUEST),
    ETAG("ETag", Value.SINGLE, Group.RESPONSE, Group.CACHE),
    EXPECT("Expect", Value.LIST, Group.REQUEST),
    EXPECT_CT("Expect-CT", Value.LIST, Group.RESPONSE, Group.SECURITY),
    EXPIRES("Expires", Value.SINGLE, Group.RESPONSE, Group.CACHE),
    FORWARDED("Forwarded", Value.LIST, Group.REQUEST, Group.PROXY),
    FROM("From", Value.SINGLE, Group.REQUEST),
    HOST("Host", Value.SINGLE, Group.REQUEST),
    HTTP2_SETTINGS("HTTP2-Settings", Value.SINGLE, Group.REQUEST, Group.HOP_BY_HOP),
    IDEMPOTENCY_KEY("Idempotency-Key", Value.SINGLE, Group.REQUEST),
    IF_MATCH("If-Match", Value.LIST, Group.REQUEST, Group.CONDITIONAL),
    IF_MODIFIED_SINCE("If-Modified-Since", Value.SINGLE, Group.REQUEST, Group.CONDITIONAL),
    IF_NONE_MATCH("If-None-Match", Value.LIST, Group.REQUEST, Group.CONDITIONAL),
    IF_RANGE("If-Range", Value.SINGLE, Group.REQUEST, Group.CONDITIONAL),
    IF_UNMODIFIED_SINCE("If-Unmodified-Since", Value.SINGLE, Group.REQUEST, Group.CONDITIONAL),
    KEEP_ALIVE("Keep-Alive", Value.LIST, Group.GENERAL, Group.HOP_BY_HOP),
    LAST_EVENT_ID("Last-Event-ID", Value.SINGLE, Group.REQUEST),
    LAST_MODIFIED("Last-Modified", Value.SINGLE, Group.RESPONSE, Group.CACHE),
    LINK("Link", Value.LIST, Group.REQUEST, Group.RESPONSE),
    LOCATION("Location", Value.SINGLE, Group.RESPONSE),
    MAX_FORWARDS("Max-Forwards", Value.SINGLE, Group.REQUEST),
    NEL("NEL", Value.LIST, Group.RESPONSE),
    ORIGIN("Origin", Value.SINGLE, Group.REQUEST),
    ORIGIN_AGENT_CLUSTER("Origin-Agent-Cluster", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    PERMISSIONS_POLICY("Permissions-Policy", Value.LIST, Group.RESPONSE, Group.SECURITY),
    PRAGMA("Pragma", Value.LIST, Group.GENERAL, Group.CACHE),
    PREFER("Prefer", Value.LIST, Group.REQUEST),
    PREFERENCE_APPLIED("Preference-Applied", Value.LIST, Group.RESPONSE),
    PRIORITY("Priority", Value.LIST, Group.REQUEST, Group.RESPONSE),
    PROXY_AUTHENTICATE("Proxy-Authenticate", Value.LIST, Group.RESPONSE, Group.AUTH, Group.HOP_BY_HOP),
    PROXY_AUTHENTICATION_INFO(
            "Proxy-Authentication-Info", Value.SECRET_LIST, Group.RESPONSE, Group.AUTH, Group.HOP_BY_HOP),
    PROXY_AUTHORIZATION(
            "Proxy-Authorization", Value.SECRET, Group.REQUEST, Group.AUTH, Group.SECURITY, Group.HOP_BY_HOP),
    PROXY_CONNECTION("Proxy-Connection", Value.LIST, Group.REQUEST, Group.HOP_BY_HOP),
    PROXY_STATUS("Proxy-Status", Value.LIST, Group.RESPONSE, Group.PROXY),
    RANGE("Range", Value.SINGLE, Group.REQUEST),
    REFERER("Referer", Value.SINGLE, Group.REQUEST),
    REFERRER_POLICY("Referrer-Policy", Value.LIST, Group.RESPONSE, Group.SECURITY),
    REFRESH("Refresh", Value.SINGLE, Group.RESPONSE),
    REPORT_TO("Report-To", Value.LIST, Group.RESPONSE),
    REPORTING_ENDPOINTS("Reporting-Endpoints", Value.LIST, Group.RESPONSE),
    REPR_DIGEST("Repr-Digest", Value.LIST, Group.REQUEST, Group.RESPONSE),
    RETRY_AFTER("Retry-After", Value.SINGLE, Group.RESPONSE),
    SAVE_DATA("Save-Data", Value.SINGLE, Group.REQUEST),
    SEC_CH_UA("Sec-CH-UA", Value.LIST, Group.REQUEST),
    SEC_CH_UA_MOBILE("Sec-CH-UA-Mobile", Value.SINGLE, Group.REQUEST),
    SEC_CH_UA_PLATFORM("Sec-CH-UA-Platform", Value.SINGLE, Group.REQUEST),
    SEC_FETCH_DEST("Sec-Fetch-Dest", Value.SINGLE, Group.REQUEST),
    SEC_FETCH_MODE("Sec-Fetch-Mode", Value.SINGLE, Group.REQUEST),
    SEC_FETCH_SITE("Sec-Fetch-Site", Value.SINGLE, Group.REQUEST),
    SEC_FETCH_USER("Sec-Fetch-User", Value.SINGLE, Group.REQUEST),
    SEC_GPC("Sec-GPC", Value.SINGLE, Group.REQUEST),
    SEC_PURPOSE("Sec-Purpose", Value.LIST, Group.REQUEST),
    SEC_WEBSOCKET_ACCEPT("Sec-WebSocket-Accept", Value.SINGLE, Group.RESPONSE),
    SEC_WEBSOCKET_EXTENSIONS("Sec-WebSocket-Extensions", Value.LIST, Group.REQUEST, Group.RESPONSE),
    SEC_WEBSOCKET_KEY("Sec-WebSocket-Key", Value.SINGLE, Group.REQUEST),
    SEC_WEBSOCKET_PROTOCOL("Sec-WebSocket-Protocol", Value.LIST, Group.REQUEST, Group.RESPONSE),
    SEC_WEBSOCKET_VERSION("Sec-WebSocket-Version", Value.LIST, Group.REQUEST, Group.RESPONSE),
    SERVER("Server", Value.SINGLE, Group.RESPONSE),
    SERVER_TIMING("Server-Timing", Value.LIST, Group.RESPONSE),
    SET_COOKIE("Set-Cookie", Value.SECRET_LIST, Group.RESPONSE, Group.SECURITY),
    SIGNATURE("Signature", Value.LIST, Group.REQUEST, Group.RESPONSE),
    SIGNATURE_INPUT("Signature-Input", Value.LIST, Group.REQUEST, Group.RESPONSE),
    SOURCEMAP("SourceMap", Value.SINGLE, Group.RESPONSE),
    STRICT_TRANSPORT_SECURITY("Strict-Transport-Security", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    SUNSET("Sunset", Value.SINGLE, Group.RESPONSE),
    TE("TE", Value.LIST, Group.REQUEST, Group.HOP_BY_HOP),
    TIMING_ALLOW_ORIGIN("Timing-Allow-Origin", Value.LIST, Group.RESPONSE),
    TRACEPARENT("traceparent", Value.SINGLE, Group.REQUEST),
    TRACESTATE("tracestate", Value.LIST, Group.REQUEST),
    TRAILER("Trailer", Value.LIST, Group.GENERAL, Group.HOP_BY_HOP),
    TRANSFER_ENCODING("Transfer-Encoding", Value.LIST, Group.GENERAL, Group.HOP_BY_HOP),
    UPGRADE("Upgrade", Value.LIST, Group.GENERAL, Group.HOP_BY_HOP),
    UPGRADE_INSECURE_REQUESTS("Upgrade-Insecure-Requests", Value.SINGLE, Group.REQUEST),
    USER_AGENT("User-Agent", Value.SINGLE, Group.REQUEST),
    VARY("Vary", Value.LIST, Group.RESPONSE, Group.CACHE),
    VIA("Via", Value.LIST, Group.GENERAL, Group.PROXY),
    WANT_CONTENT_DIGEST("Want-Content-Digest", Value.LIST, Group.REQUEST, Group.RESPONSE),
    WANT_REPR_DIGEST("Want-Repr-Digest", Value.LIST, Group.REQUEST, Group.RESPONSE),
    WARNING("Warning", Value.LIST, Group.GENERAL),
    WWW_AUTHENTICATE("WWW-Authenticate", Value.LIST, Group.RESPONSE, Group.AUTH),
    X_API_KEY("X-API-Key", Value.SECRET, Group.REQUEST, Group.AUTH, Group.SECURITY),
    X_AUTH_TOKEN("X-Auth-Token", Value.SECRET, Group.REQUEST, Group.RESPONSE, Group.AUTH, Group.SECURITY),
    X_CONTENT_TYPE_OPTIONS("X-Content-Type-Options", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    X_CORRELATION_ID("X-Correlation-ID", Value.SINGLE, Group.REQUEST, Group.RESPONSE),
    X_CSRF_TOKEN("X-CSRF-Token", Value.SECRET, Group.REQUEST, Group.RESPONSE, Group.SECURITY),
    X_DNS_PREFETCH_CONTROL("X-DNS-Prefetch-Control", Value.SINGLE, Group.RESPONSE),
    X_FORWARDED_FOR("X-Forwarded-For", Value.LIST, Group.REQUEST, Group.PROXY),
    X_FORWARDED_HOST("X-Forwarded-Host", Value.LIST, Group.REQUEST, Group.PROXY),
    X_FORWARDED_PORT("X-Forwarded-Port", Value.LIST, Group.REQUEST, Group.PROXY),
    X_FORWARDED_PREFIX("X-Forwarded-Prefix", Value.LIST, Group.REQUEST, Group.PROXY),
    X_FORWARDED_PROTO("X-Forwarded-Proto", Value.LIST, Group.REQUEST, Group.PROXY),
    X_FRAME_OPTIONS("X-Frame-Options", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    X_HTTP_METHOD_OVERRIDE("X-HTTP-Method-Override", Value.SINGLE, Group.REQUEST),
    X_PERMITTED_CROSS_DOMAIN_POLICIES(
            "X-Permitted-Cross-Domain-Policies", Value.SINGLE, Group.RESPONSE, Group.SECURITY),
    X_POWERED_BY("X-Powered-By", Value.LIST, Group.RESPONSE),
    X_RATELIMIT_LIMIT("X-RateLimit-Limit", Value.SINGLE, Group.RESPONSE),
    X_RATELIMIT_REMAINING("X-RateLimit-Remaining", Value.SINGLE, Group.RESPONSE),
    X_RATELIMIT_RESET("X-RateLimit-Reset", Value.SINGLE, Group.RESPONSE),
    X_REAL_IP("X-Real-IP", Value.SINGLE, Group.REQUEST, Group.PROXY),
    X_REQUEST_ID("X-Request-ID", Value.SINGLE, Group.REQUEST, Group.RESPONSE),
    X_REQUESTED_WITH("X-Requested-With", Value.SINGLE, Group.REQUEST),
    X_ROBOTS_TAG("X-Robots-Tag", Value.LIST, Group.RESPONSE),
    X_XSRF_TOKEN("X-XSRF-Token", Value.SECRET, Group.REQUEST, Group.SECURITY),
    X_XSS_PROTECTION("X-XSS-Protection", Value.SINGLE, Group.RESPONSE, Group.SECURITY);

    static final NameTable<HttpHeader> NAMES = new NameTable<>(List.of(values()), HttpHeader::encode);

    /** What headers are for. A header can be in several groups. */
    public enum Group {
        /** Sent in requests; the general headers are. */
        REQUEST,
        /** Sent in responses; the general headers are. */
        RESPONSE,
        /** About the message itself, in either direction: Date, Cache-Control, Connection and the like. */
        GENERAL,
        /** The Content-* headers that describe a body. Content-Security-Policy is not one of them. */
        CONTENT,
        /** The Access-Control-* headers. */
        CORS,
        /** Added by intermediaries: Forwarded, Via, X-Forwarded-* and the like. */
        PROXY,
        CACHE,
        /** Credentials and challenges. */
        AUTH,
        /** Those that carry credentials or cookies, and those that switch on a browser's defences. */
        SECURITY,
        /** The If-* headers. */
        CONDITIONAL,
        /** Not to be forwarded by a proxy, nor are those that a message's Connection header names. */
        HOP_BY_HOP;

        /** Lists this group's headers in alphabetical order. */
        public List<HttpHeader> headers() {
            return Arrays.stream(HttpHeader.values())
                    .filter(header -> header.isIn(this))
                    .toList();
        }

        @SuppressWarnings("EnumOrdinal") // never stored
        private int bit() {
            return 1 << ordinal();
        }
    }

    private enum Value {
        SINGLE,
        LIST,
        SECRET,
        SECRET_LIST
    }

    private final String wireName;
    private final Value value;
    private final int groups;

    HttpHeader(String wireName, Value value, Group... groups) {
        int bits = Arrays.stream(groups).mapToInt(Group::bit).sum();
        this.wireName = wireName;
        this.value = value;
        this.groups = (bits & Group.GENERAL.bit()) == 0 ? bits : bits | Group.REQUEST.bit() | Group.RESPONSE.bit();
    }

    /** Ignores case and surrounding space. For an unknown name, the {@link ValidationException} suggests the nearest. */
    public static HttpHeader fromString(String name) {
        return tryFromString(name)
                .orElseThrow(() -> new ValidationException(NameTable.unknown("header", name)
                        + Spelling.nearest(name.trim())
                                .map(near -> ". Did you mean " + near + "?")
                                .orElse("")));
    }

    public static Optional<HttpHeader> tryFromString(String name) {
        return NAMES.find(name);
    }

    @Override
    public String encode() {
        return wireName;
    }

    @Override
    public boolean isSensitive() {
        return value == Value.SECRET || value == Value.SECRET_LIST;
    }

    @Override
    public boolean isSingleValued() {
        return value == Value.SINGLE || value == Value.SECRET;
    }

    private boolean isIn(Group group) {
        return (groups & group.bit()) != 0;
    }

    /** See {@link Group#REQUEST}. */
    public boolean isRequestHeader() {
        return isIn(Group.REQUEST);
    }

    /** See {@link Group#RESPONSE}. */
    public boolean isResponseHeader() {
        return isIn(Group.RESPONSE);
    }

    /** See {@link Group#GENERAL}. */
    public boolean isGeneralHeader() {
        return isIn(Group.GENERAL);
    }

    /** See {@link Group#CONTENT}. */
    public boolean isContentHeader() {
        return isIn(Group.CONTENT);
    }

    /** See {@link Group#CORS}. */
    public boolean isCors() {
        return isIn(Group.CORS);
    }

    /** See {@link Group#PROXY}. */
    public boolean isProxy() {
        return isIn(Group.PROXY);
    }

    /** See {@link Group#CACHE}. */
    public boolean isCacheHeader() {
        return isIn(Group.CACHE);
    }

    /** See {@link Group#AUTH}. */
    public boolean isAuthHeader() {
        return isIn(Group.AUTH);
    }

    /** See {@link Group#SECURITY}. */
    public boolean isSecurityHeader() {
        return isIn(Group.SECURITY);
    }

    /** See {@link Group#CONDITIONAL}. */
    public boolean isConditional() {
        return isIn(Group.CONDITIONAL);
    }

    /** See {@link Group#HOP_BY_HOP}. */
    public boolean isHopByHop() {
        return isIn(Group.HOP_BY_HOP);
    }

    public boolean isRequestOnly() {
        return isRequestHeader() && !isResponseHeader();
    }

    public boolean isResponseOnly() {
        return isResponseHeader() && !isRequestHeader();
    }

    @Override
    public String toString() {
        return wireName;
    }
}
