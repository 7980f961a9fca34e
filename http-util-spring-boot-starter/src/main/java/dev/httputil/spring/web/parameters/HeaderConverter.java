package dev.httputil.spring.web.parameters;

import static java.util.Objects.requireNonNull;

import dev.httputil.ValidationException;
import dev.httputil.auth.BasicAuth;
import dev.httputil.auth.BearerAuth;
import dev.httputil.cache.CacheDirective;
import dev.httputil.cache.CacheDirectives;
import dev.httputil.content.ContentEncoding;
import dev.httputil.content.ContentType;
import dev.httputil.error.BadRequestException;
import dev.httputil.error.InternalServerErrorException;
import dev.httputil.header.HeaderValidator;
import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import dev.httputil.link.Link;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.protocol.HttpVersion;
import dev.httputil.protocol.Scheme;
import dev.httputil.status.StatusCode;
import dev.httputil.structured.StructuredDictionary;
import dev.httputil.structured.StructuredItem;
import dev.httputil.structured.StructuredList;
import dev.httputil.time.RetryAfter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.ConditionalGenericConverter;
import org.springframework.format.FormatterRegistry;
import org.springframework.web.bind.annotation.RequestHeader;

/**
 * Converts a {@code @RequestHeader} to one of our values. A malformed one is a 400 that names the header alone.
 * Credentials from anywhere else convert to nothing, where Spring would find {@code BearerAuth.of} by itself.
 */
public final class HeaderConverter implements ConditionalGenericConverter {
    private static final Map<Class<?>, Function<String, Object>> PARSERS = Map.ofEntries(
            Map.entry(BasicAuth.class, BasicAuth::decode),
            Map.entry(BearerAuth.class, BearerAuth::decode),
            Map.entry(CacheDirective.class, CacheDirective::fromString),
            Map.entry(CacheDirectives.class, CacheDirectives::parse),
            Map.entry(ContentEncoding.class, ContentEncoding::fromString),
            Map.entry(ContentType.class, ContentType::parse),
            Map.entry(HttpHeader.class, HttpHeader::fromString),
            Map.entry(HttpMethod.class, HttpMethod::fromString),
            Map.entry(HttpVersion.class, HttpVersion::fromString),
            Map.entry(
                    Link.class,
                    value -> Link.parseAll(value).stream().findFirst().orElseThrow(HeaderConverter::noLink)),
            Map.entry(RetryAfter.class, RetryAfter::parse),
            Map.entry(Scheme.class, Scheme::fromString),
            Map.entry(StatusCode.class, StatusCode::fromString),
            Map.entry(StructuredDictionary.class, StructuredDictionary::parse),
            Map.entry(StructuredItem.class, StructuredItem::parse),
            Map.entry(StructuredList.class, StructuredList::parse));

    private HeaderConverter() {}

    public static void addTo(FormatterRegistry registry) {
        registry.addConverter(new StatusCodeConverter());
        registry.addConverter(new HeaderConverter()); // last, so that it is asked first
    }

    /** Spring passes several lines as an array or a list, and would itself convert only the first. */
    @Override
    public Set<ConvertiblePair> getConvertibleTypes() {
        return Stream.concat(PARSERS.keySet().stream(), Stream.of(Optional.class, Collection.class, Link[].class))
                .flatMap(target -> Stream.of(String.class, String[].class, Collection.class)
                        .map(source -> new ConvertiblePair(source, target)))
                .collect(Collectors.toSet());
    }

    /**
     * Takes an Optional too, since Spring's own converter would hide whose parameter it is, and several links, which
     * Spring would cut at every comma.
     */
    @Override
    public boolean matches(TypeDescriptor source, TypeDescriptor target) {
        return HttpArguments.isCredentials(valueType(target))
                || (target.hasAnnotation(RequestHeader.class)
                        && (PARSERS.containsKey(valueType(target)) || holdsLinks(target)));
    }

    @Override
    public @Nullable Object convert(@Nullable Object source, TypeDescriptor sourceType, TypeDescriptor target) {
        if (isElementOfCredentials(target)) {
            throw failure(
                    sourceType,
                    target,
                    new InternalServerErrorException("Credentials are not read into a list or array"));
        }
        // Not decided in matches, whose answer Spring caches for all targets with the same type and annotations.
        boolean ignored = HttpArguments.isCredentials(valueType(target)) && !isHeaderParameter(target);
        Object value = source == null || ignored ? null : parse(source, sourceType, target);
        return target.getType() == Optional.class ? Optional.ofNullable(value) : value;
    }

    static boolean reads(Class<?> type) {
        return PARSERS.containsKey(type);
    }

    private static boolean holdsLinks(TypeDescriptor target) {
        ResolvableType type = withoutOptional(target);
        return (type.isArray() ? type.getComponentType() : type.asCollection().getGeneric()).toClass() == Link.class;
    }

    private static Object links(String value, Class<?> container) {
        List<Link> links = Link.parseAll(value);
        if (container.isArray()) {
            return links.toArray(Link[]::new);
        }
        Collection<Object> collection = CollectionFactory.createCollection(container, links.size());
        collection.addAll(links);
        return collection;
    }

    private static ValidationException noLink() {
        return new ValidationException("it is empty");
    }

    private static Class<?> valueType(TypeDescriptor target) {
        return target.getType() == Optional.class ? withoutOptional(target).toClass() : target.getType();
    }

    private static ResolvableType withoutOptional(TypeDescriptor target) {
        return target.getType() == Optional.class
                ? target.getResolvableType().getGeneric()
                : target.getResolvableType();
    }

    /** An element does not show whose parameter it belongs to, and so whether it comes from a header or the query. */
    private static boolean isElementOfCredentials(TypeDescriptor target) {
        return HttpArguments.isCredentials(valueType(target))
                && target.hasAnnotation(RequestHeader.class)
                && !(target.getSource() instanceof MethodParameter);
    }

    /** On a constructor's parameter the annotation means nothing to Spring, which binds that from the query. */
    private static boolean isHeaderParameter(TypeDescriptor target) {
        return target.hasAnnotation(RequestHeader.class)
                && target.getSource() instanceof MethodParameter parameter
                && parameter.getMethod() != null;
    }

    static @Nullable Object parse(Object source, TypeDescriptor sourceType, TypeDescriptor target) {
        String name = headerName(target);
        Object lines = source instanceof String[] array ? List.of(array) : source;
        Function<String, Object> parser = holdsLinks(target)
                ? value -> links(value, valueType(target))
                : requireNonNull(PARSERS.get(valueType(target)));
        try {
            return Headers.of(Map.of(name, lines))
                    .get(TypedHeader.of(name, parser, Object::toString))
                    .orElse(null);
        } catch (ValidationException e) {
            throw failure(sourceType, target, new BadRequestException(e.getMessage()));
        }
    }

    /** Spring would wrap any other exception in this one, with the value, which may be a secret, in its message. */
    private static ConversionFailedException failure(TypeDescriptor source, TypeDescriptor target, Exception cause) {
        return new ConversionFailedException(source, target, "the " + headerName(target) + " header", cause);
    }

    private static String headerName(TypeDescriptor target) {
        String name = requireNonNull(target.getAnnotation(RequestHeader.class)).name();
        if (name.isEmpty() && target.getSource() instanceof MethodParameter parameter) {
            name = parameter.getParameter().getName();
        }
        return HeaderValidator.validateName(name).isValid() ? name : "request";
    }
}
