package dev.httputil.header;

/** The shortcuts of {@link Headers} to the fields of HTTP/1.1, kept apart so that its logic can be read. */
abstract class FieldShortcuts {

    abstract HeaderField field(HeaderName name);

    public HeaderField cacheControl() {
        return field(HttpHeader.CACHE_CONTROL);
    }

    public HeaderField connection() {
        return field(HttpHeader.CONNECTION);
    }

    public HeaderField date() {
        return field(HttpHeader.DATE);
    }

    public HeaderField pragma() {
        return field(HttpHeader.PRAGMA);
    }

    public HeaderField trailer() {
        return field(HttpHeader.TRAILER);
    }

    public HeaderField transferEncoding() {
        return field(HttpHeader.TRANSFER_ENCODING);
    }

    public HeaderField upgrade() {
        return field(HttpHeader.UPGRADE);
    }

    public HeaderField via() {
        return field(HttpHeader.VIA);
    }

    public HeaderField warning() {
        return field(HttpHeader.WARNING);
    }

    public HeaderField accept() {
        return field(HttpHeader.ACCEPT);
    }

    public HeaderField acceptCharset() {
        return field(HttpHeader.ACCEPT_CHARSET);
    }

    public HeaderField acceptEncoding() {
        return field(HttpHeader.ACCEPT_ENCODING);
    }

    public HeaderField acceptLanguage() {
        return field(HttpHeader.ACCEPT_LANGUAGE);
    }

    public HeaderField authorization() {
        return field(HttpHeader.AUTHORIZATION);
    }

    public HeaderField expect() {
        return field(HttpHeader.EXPECT);
    }

    public HeaderField from() {
        return field(HttpHeader.FROM);
    }

    public HeaderField host() {
        return field(HttpHeader.HOST);
    }

    public HeaderField ifMatch() {
        return field(HttpHeader.IF_MATCH);
    }

    public HeaderField ifModifiedSince() {
        return field(HttpHeader.IF_MODIFIED_SINCE);
    }

    public HeaderField ifNoneMatch() {
        return field(HttpHeader.IF_NONE_MATCH);
    }

    public HeaderField ifRange() {
        return field(HttpHeader.IF_RANGE);
    }

    public HeaderField ifUnmodifiedSince() {
        return field(HttpHeader.IF_UNMODIFIED_SINCE);
    }

    public HeaderField maxForwards() {
        return field(HttpHeader.MAX_FORWARDS);
    }

    public HeaderField proxyAuthorization() {
        return field(HttpHeader.PROXY_AUTHORIZATION);
    }

    public HeaderField range() {
        return field(HttpHeader.RANGE);
    }

    public HeaderField referer() {
        return field(HttpHeader.REFERER);
    }

    public HeaderField te() {
        return field(HttpHeader.TE);
    }

    public HeaderField userAgent() {
        return field(HttpHeader.USER_AGENT);
    }

    public HeaderField acceptRanges() {
        return field(HttpHeader.ACCEPT_RANGES);
    }

    public HeaderField age() {
        return field(HttpHeader.AGE);
    }

    public HeaderField etag() {
        return field(HttpHeader.ETAG);
    }

    public HeaderField location() {
        return field(HttpHeader.LOCATION);
    }

    public HeaderField proxyAuthenticate() {
        return field(HttpHeader.PROXY_AUTHENTICATE);
    }

    public HeaderField retryAfter() {
        return field(HttpHeader.RETRY_AFTER);
    }

    public HeaderField server() {
        return field(HttpHeader.SERVER);
    }

    public HeaderField vary() {
        return field(HttpHeader.VARY);
    }

    public HeaderField wwwAuthenticate() {
        return field(HttpHeader.WWW_AUTHENTICATE);
    }

    public HeaderField allow() {
        return field(HttpHeader.ALLOW);
    }

    public HeaderField contentEncoding() {
        return field(HttpHeader.CONTENT_ENCODING);
    }

    public HeaderField contentLanguage() {
        return field(HttpHeader.CONTENT_LANGUAGE);
    }

    public HeaderField contentLength() {
        return field(HttpHeader.CONTENT_LENGTH);
    }

    public HeaderField contentLocation() {
        return field(HttpHeader.CONTENT_LOCATION);
    }

    public HeaderField contentMd5() {
        return field(HttpHeader.CONTENT_MD5);
    }

    public HeaderField contentRange() {
        return field(HttpHeader.CONTENT_RANGE);
    }

    public HeaderField contentType() {
        return field(HttpHeader.CONTENT_TYPE);
    }

    public HeaderField expires() {
        return field(HttpHeader.EXPIRES);
    }

    public HeaderField lastModified() {
        return field(HttpHeader.LAST_MODIFIED);
    }
}
