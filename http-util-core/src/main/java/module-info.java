/** Validated, typed HTTP values: headers, credentials, cookies, timeouts, statuses and content types. */
module dev.httputil {
    requires static com.fasterxml.jackson.annotation;
    requires static org.jspecify;

    exports dev.httputil;
    exports dev.httputil.auth;
    exports dev.httputil.cache;
    exports dev.httputil.content;
    exports dev.httputil.cookie;
    exports dev.httputil.error;
    exports dev.httputil.header;
    exports dev.httputil.link;
    exports dev.httputil.protocol;
    exports dev.httputil.status;
    exports dev.httputil.structured;
    exports dev.httputil.time;
    exports dev.httputil.timeout;
}
