package dev.httputil.header;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.content.ContentType;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Quoting;
import dev.httputil.time.HttpDate;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A live view of one name in {@link Headers}: it reads and writes them, whether or not the name is present.
 *
 * <p>Each value is a line. A field may have several even in {@linkplain Headers#create strict} headers, unless its name
 * is {@linkplain HeaderName#isSingleValued single-valued}. The primary value and the parameters are those of the first
 * element. An edit that is refused throws a {@link ValidationException} and changes nothing.
 */
public final class HeaderField {
    private static final System.Logger LOG = System.getLogger(HeaderField.class.getName());
    private static final Set<HttpHeader> HINTED = ConcurrentHashMap.newKeySet();

    private final Headers headers;
    private final HeaderName name;

    HeaderField(Headers headers, HeaderName name) {
        Header.checkedName(name);
        this.headers = headers;
        this.name = name;
    }

    static HeaderField byString(Headers headers, String text) {
        HeaderName name = CustomName.resolve(text);
        if (name instanceof HttpHeader known && LOG.isLoggable(System.Logger.Level.DEBUG) && HINTED.add(known)) {
            LOG.log(
                    System.Logger.Level.DEBUG,
                    "HttpHeader." + known.name() + " exists for \"" + known
                            + "\", and the compiler checks its spelling");
        }
        return new HeaderField(headers, name);
    }

    /** Returns the name, in its registered case if it is well known. */
    public String name() {
        return name.encode();
    }

    /** Returns the name in lower case. */
    public String key() {
        return Ascii.toLowerCase(name());
    }

    public boolean isPresent() {
        return headers.contains(name);
    }

    /** Returns a snapshot with a value for each line. */
    public List<String> values() {
        return headers.getAll(name);
    }

    /**
     * Returns the values joined by commas, and for Cookie by semicolons. Set-Cookie lines cannot be joined, so for them
     * this is the first: use {@link #values}.
     */
    public Optional<String> value() {
        List<String> values = values();
        return values.isEmpty() ? Optional.empty() : Optional.of(FieldValues.combine(name, values));
    }

    /** Replaces all values; with none, removes the field. */
    public HeaderField set(String... values) {
        return splice(0, count(), linesOf(values));
    }

    public HeaderField set(Number value) {
        return replace(value);
    }

    /** Writes a line for each value. Credentials and cookies make the name {@linkplain Headers#markSensitive sensitive}. */
    public HeaderField set(HeaderValue value, HeaderValue... more) {
        return replace(Stream.concat(Stream.of(value), Arrays.stream(more)).toList());
    }

    public HeaderField set(UUID id) {
        return replace(id);
    }

    public HeaderField set(Instant date) {
        return set(HttpDate.format(date));
    }

    /** Writes the same instant in GMT. */
    public HeaderField set(ZonedDateTime date) {
        return set(date.toInstant());
    }

    /** Writes the same instant in GMT. */
    public HeaderField set(OffsetDateTime date) {
        return set(date.toInstant());
    }

    /** Writes whole seconds, rounded up. */
    public HeaderField set(Duration duration) {
        return set(FieldValues.encode(duration));
    }

    public HeaderField setIfAbsent(String... values) {
        return isPresent() ? this : set(values);
    }

    public HeaderField setIfAbsent(Number value) {
        return isPresent() ? this : set(value);
    }

    public HeaderField setIfAbsent(HeaderValue value, HeaderValue... more) {
        return isPresent() ? this : set(value, more);
    }

    public HeaderField setIfAbsent(UUID id) {
        return isPresent() ? this : set(id);
    }

    public HeaderField setIfAbsent(Instant date) {
        return isPresent() ? this : set(date);
    }

    public HeaderField setIfAbsent(ZonedDateTime date) {
        return isPresent() ? this : set(date);
    }

    public HeaderField setIfAbsent(OffsetDateTime date) {
        return isPresent() ? this : set(date);
    }

    public HeaderField setIfAbsent(Duration duration) {
        return isPresent() ? this : set(duration);
    }

    public HeaderField addFirst(String... values) {
        return splice(0, 0, linesOf(values));
    }

    public HeaderField addLast(String... values) {
        return splice(count(), count(), linesOf(values));
    }

    public Optional<String> removeFirst() {
        return removeAt(0);
    }

    public Optional<String> removeLast() {
        return removeAt(count() - 1);
    }

    /** Returns the value without its parameters: {@code text/html} of {@code text/html; charset=UTF-8}. */
    public Optional<String> primary() {
        return parts().map(ParameterizedValue::primary);
    }

    /** Keeps the parameters, and creates the field if it is absent. */
    public HeaderField setPrimary(String primary) {
        return rewrite(parts().orElseGet(() -> parse("")).withPrimary(Ascii.trim(primary)));
    }

    /** Returns the parameters in order, under lower-case names and without quotes. One without a value has {@code ""}. */
    public Map<String, String> params() {
        return parts().map(ParameterizedValue::toMap).orElse(Map.of());
    }

    public Optional<String> param(String name) {
        return Optional.ofNullable(params().get(Ascii.toLowerCase(name)));
    }

    /** Adds or replaces a parameter, quoted as needed. The field must be present. */
    public HeaderField setParam(String name, String value) {
        Checks.token("Parameter name", name);
        Checks.fieldValue("Parameter " + name + " of " + name(), value);
        return rewrite(parts().orElseThrow(() -> new ValidationException(
                        "Cannot set parameter " + name + ": " + name() + " is absent, so set its value first"))
                .with(name, value));
    }

    public HeaderField removeParam(String name) {
        return param(name).isEmpty() ? this : rewrite(parts().orElseThrow().without(name));
    }

    /** Empty without a {@code charset} parameter, and for one that this JVM does not know; {@link #param} has its text. */
    public Optional<Charset> charset() {
        return param("charset")
                .flatMap(label ->
                        ContentType.TEXT.withParameter("charset", label).charset());
    }

    public HeaderField setCharset(Charset charset) {
        return setCharset(charset.name());
    }

    public HeaderField setCharset(String charset) {
        return setParam("charset", charset);
    }

    /** Tells whether the value is a {@code text} media type. */
    public boolean isText() {
        return mediaTypeMatches("text/*");
    }

    /** Tells whether the value is HTML or XHTML. */
    public boolean isHtml() {
        return mediaTypeMatches("text/html") || isXhtml();
    }

    public boolean isXhtml() {
        return mediaTypeMatches("application/xhtml+xml") || mediaTypeMatches("application/vnd.wap.xhtml+xml");
    }

    /** As {@link #asString(String)} with a line feed. */
    public String asString() {
        return asString("\n");
    }

    /** Returns {@code Name: value} for each value, secrets included, with the separator between them. */
    public String asString(String separator) {
        return values().stream().map(value -> name() + ": " + value).collect(Collectors.joining(separator));
    }

    /** Returns the {@link #value}, or the empty string; a sensitive one is hidden. */
    @Override
    public String toString() {
        boolean secret = name.isSensitive() || headers.lines(name()).stream().anyMatch(Header::isSensitive);
        return value().map(value -> secret ? Checks.REDACTED : Quoting.printable(value))
                .orElse("");
    }

    private boolean mediaTypeMatches(String range) {
        return primary()
                .flatMap(ContentType::tryParse)
                .filter(type -> type.matches(range))
                .isPresent();
    }

    private Optional<ParameterizedValue> parts() {
        return headers.get(name).map(this::parse);
    }

    private ParameterizedValue parse(String value) {
        return ParameterizedValue.parse(ParameterizedValue.Syntax.of(name), value);
    }

    private HeaderField rewrite(ParameterizedValue first) {
        String text = first.encode();
        if (text == null) {
            throw new ValidationException("Cannot edit " + name()
                    + ": a stray semicolon, comma or unclosed quote would change its parameters");
        }
        headers.splice(name(), 0, Math.min(count(), 1), linesOf(text));
        return this;
    }

    private Optional<String> removeAt(int position) {
        return isPresent()
                ? Optional.of(headers.splice(name(), position, position + 1, List.of())
                        .get(0)
                        .value())
                : Optional.empty();
    }

    private HeaderField replace(Object oneOrMany) {
        return splice(0, count(), FieldValues.linesOf(name, oneOrMany));
    }

    private HeaderField splice(int from, int to, List<Header> lines) {
        FieldValues.checkCount(name, count() - (to - from) + lines.size());
        headers.splice(name(), from, to, lines);
        return this;
    }

    private int count() {
        return headers.count(name());
    }

    private List<Header> linesOf(String... values) {
        return Arrays.stream(values).map(value -> Header.of(name, value)).toList();
    }
}
