package dev.httputil.spring.autoconfigure;

import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.auth.Challenge;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentType;
import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.header.Header;
import dev.httputil.header.Headers;
import dev.httputil.link.Link;
import dev.httputil.status.StatusCode;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import dev.httputil.time.RetryAfter;
import dev.httputil.timeout.Timeout;
import io.swagger.v3.oas.models.media.ArraySchema;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.StringSchema;
import java.util.stream.Stream;
import org.springdoc.core.utils.SpringDocUtils;

/** Describes our values by their JSON forms, where springdoc would go by their Java accessors. */
final class JsonSchemas {
    JsonSchemas() {
        SpringDocUtils springdoc = SpringDocUtils.getConfig();
        Stream.of(
                        BasicAuth.class,
                        BearerAuth.class,
                        CacheDirectives.class,
                        Challenge.class,
                        ContentType.class,
                        Cookie.class,
                        Header.class,
                        Link.class,
                        RetryAfter.class,
                        StructuredDictionary.class,
                        StructuredItem.class,
                        StructuredList.class)
                .forEach(type -> springdoc.replaceWithClass(type, String.class));
        springdoc.replaceWithClass(StatusCode.class, Integer.class);
        springdoc.replaceWithSchema(CookieJar.class, strings());
        springdoc.replaceWithSchema(Headers.class, new ObjectSchema().additionalProperties(strings()));

        ObjectSchema timeout = new ObjectSchema();
        Stream.of("total", "connect", "sockConnect", "sockRead")
                .forEach(limit -> timeout.addProperty(limit, new StringSchema().format("duration")));
        springdoc.replaceWithSchema(Timeout.class, timeout);
    }

    private static ArraySchema strings() {
        return new ArraySchema().items(new StringSchema());
    }
}
