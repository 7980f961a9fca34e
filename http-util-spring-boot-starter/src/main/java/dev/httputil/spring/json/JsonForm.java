package dev.httputil.spring.json;

import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.header.Header;
import dev.httputil.header.HeaderField;
import dev.httputil.header.Headers;
import dev.httputil.link.Link;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.status.StatusCode;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import dev.httputil.time.RetryAfter;
import dev.httputil.timeout.Timeout;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How one type looks in JSON, in terms of strings, numbers, lists and maps, which every Jackson handles.
 */
record JsonForm<T>(Class<T> type, Function<T, Object> writer, Function<Object, T> reader) {

    static final String MODULE_NAME = "http-util";

    /** These are their ISO 8601 text where the library has no better idea. */
    static final List<Class<?>> TIME_TYPES = List.of(TemporalAccessor.class, TemporalAmount.class, ZoneId.class);

    static final List<JsonForm<?>> ALL = List.of(
            text(ContentType.class, ContentType::encode, ContentType::parse),
            text(CacheDirectives.class, CacheDirectives::encode, CacheDirectives::parse),
            text(RetryAfter.class, RetryAfter::encode, RetryAfter::parse),
            text(Link.class, Link::encode, JsonForm::parseLink),
            text(StructuredItem.class, StructuredItem::encode, StructuredItem::parse),
            text(StructuredList.class, StructuredList::encode, StructuredList::parse),
            text(StructuredDictionary.class, StructuredDictionary::encode, StructuredDictionary::parse),
            new JsonForm<>(StatusCode.class, StatusCode::code, json -> StatusCode.fromString(scalar(json))),
            new JsonForm<>(
                    Headers.class,
                    JsonForm::writeHeaders,
                    json -> Headers.allowingDuplicates().addAll(object(json))),
            new JsonForm<>(Timeout.class, JsonForm::writeTimeout, JsonForm::readTimeout),
            redacted(BasicAuth.class),
            redacted(BearerAuth.class),
            redacted(Challenge.class),
            redacted(Cookie.class),
            new JsonForm<>(CookieJar.class, CookieJar::toList, refusing(CookieJar.class)),
            redacted(Header.class),
            redacted(HeaderField.class));

    Object write(Object value) {
        return writer.apply(type.cast(value));
    }

    private static <T> JsonForm<T> text(Class<T> type, Function<T, Object> writer, Function<String, T> parser) {
        return new JsonForm<>(type, writer, json -> parser.apply(scalar(json)));
    }

    private static <T> JsonForm<T> redacted(Class<T> type) {
        return new JsonForm<>(type, Object::toString, refusing(type));
    }

    /** What is written of a secret is no value to read back. With no reader, Jackson would try private constructors. */
    private static <T> Function<Object, T> refusing(Class<T> type) {
        return json -> {
            throw new ValidationException(type.getSimpleName() + " is not read from JSON: take a string and parse it");
        };
    }

    private static Link parseLink(String text) {
        List<Link> links = Link.parseAll(text);
        if (links.size() != 1) {
            throw new ValidationException("Expected one link, but found " + links.size());
        }
        return links.get(0);
    }

    /** Sensitive lines are left out, since a placeholder could be read back and sent as if it were the value. */
    private static Object writeHeaders(Headers headers) {
        return Headers.allowingDuplicates()
                .addAll(headers.toList().stream()
                        .filter(header -> !header.isSensitive())
                        .toList())
                .toMap();
    }

    private static Object writeTimeout(Timeout timeout) {
        Map<String, String> json = new LinkedHashMap<>();
        timeout.total().ifPresent(limit -> json.put("total", limit.toString()));
        timeout.connect().ifPresent(limit -> json.put("connect", limit.toString()));
        timeout.sockConnect().ifPresent(limit -> json.put("sockConnect", limit.toString()));
        timeout.sockRead().ifPresent(limit -> json.put("sockRead", limit.toString()));
        return json;
    }

    private static Timeout readTimeout(Object json) {
        Timeout.Builder timeout = Timeout.builder();
        object(json).forEach((key, value) -> {
            if (value != null) {
                timeout.set(TimeoutText.limit(key.toString()), TimeoutText.duration(scalar(value)));
            }
        });
        return timeout.build();
    }

    private static String scalar(Object json) {
        if (json instanceof Map || json instanceof List) {
            throw new ValidationException("Expected a string or a number");
        }
        return json.toString();
    }

    private static Map<?, ?> object(Object json) {
        if (json instanceof Map<?, ?> object) {
            return object;
        }
        throw new ValidationException("Expected a JSON object");
    }
}
