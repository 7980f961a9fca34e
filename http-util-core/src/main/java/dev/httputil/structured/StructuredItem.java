package dev.httputil.structured;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.structured.Value.Bool;
import dev.httputil.structured.Value.Bytes;
import dev.httputil.structured.Value.Date;
import dev.httputil.structured.Value.Decimal;
import dev.httputil.structured.Value.DisplayText;
import dev.httputil.structured.Value.InnerList;
import dev.httputil.structured.Value.Text;
import dev.httputil.structured.Value.Token;
import dev.httputil.structured.Value.Whole;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value with its parameters (RFC 9651 §3.3): a whole header such as Deprecation, or a member of a {@link
 * StructuredList} or a {@link StructuredDictionary}. Only a member may be an inner list.
 *
 * <p>Each {@code as…} method is empty unless the value has exactly that type, so a token is no string and an integer
 * is no decimal. Each factory throws a {@link ValidationException} for what the RFC cannot write.
 */
public final class StructuredItem implements HeaderValue {
    static final StructuredItem TRUE = new StructuredItem(Bool.TRUE, Map.of());

    private final Value value;
    private final Map<String, StructuredItem> params;

    StructuredItem(Value value, Map<String, StructuredItem> params) {
        this.value = value;
        this.params = params;
    }

    /** Makes an integer, which has at most 15 digits. */
    public static StructuredItem of(long integer) {
        return bare(new Whole(integer));
    }

    /** Rounds half to even at three decimals. At most 12 digits may stand before the point. */
    public static StructuredItem of(BigDecimal decimal) {
        return bare(Decimal.rounded(decimal));
    }

    public static StructuredItem of(boolean value) {
        return bare(new Bool(value));
    }

    /** Makes a date, without the fraction of a second. */
    public static StructuredItem of(Instant date) {
        return bare(new Date(new Whole(date.getEpochSecond())));
    }

    /** Makes a byte sequence from a copy of the bytes. */
    public static StructuredItem of(byte[] bytes) {
        return bare(Bytes.of(bytes));
    }

    /** Takes printable ASCII; {@link #ofDisplayString} takes other text. */
    public static StructuredItem ofString(String text) {
        return bare(Text.checked(text));
    }

    /** Takes a word that is written without quotes. It starts with a letter or a star. */
    public static StructuredItem ofToken(String token) {
        return bare(Token.checked(token));
    }

    /** Takes any Unicode text. */
    public static StructuredItem ofDisplayString(String text) {
        return bare(DisplayText.checked(text));
    }

    /** Makes a member of a list or a dictionary that is itself a list. Its items cannot be lists again. */
    public static StructuredItem ofInnerList(List<StructuredItem> items) {
        if (items.stream().anyMatch(item -> item.value instanceof InnerList)) {
            throw new ValidationException("Structured inner list cannot hold another inner list");
        }
        return bare(new InnerList(List.copyOf(items)));
    }

    /** Reads a header value strictly: any fault is a {@link ValidationException} that gives its offset. */
    public static StructuredItem parse(String value) {
        return StructuredParser.parse("Structured item", value, StructuredParser::item);
    }

    /** As {@link #parse}, but empty for a malformed value, which the RFC has a recipient ignore. */
    public static Optional<StructuredItem> tryParse(String value) {
        return StructuredParser.attempt(value, StructuredItem::parse);
    }

    public Optional<Long> asLong() {
        return as(Whole.class).map(Whole::number);
    }

    /** Returns a decimal with one to three digits after the point, as it is written. */
    public Optional<BigDecimal> asDecimal() {
        return as(Decimal.class).map(Decimal::number);
    }

    public Optional<Boolean> asBoolean() {
        return as(Bool.class).map(Bool::truth);
    }

    public Optional<Instant> asDate() {
        return as(Date.class).map(date -> Instant.ofEpochSecond(date.seconds().number()));
    }

    /** Returns a copy of a byte sequence. */
    public Optional<byte[]> asBytes() {
        return as(Bytes.class).map(Bytes::toArray);
    }

    public Optional<String> asString() {
        return as(Text.class).map(Text::text);
    }

    public Optional<String> asToken() {
        return as(Token.class).map(Token::text);
    }

    /** Returns decoded text, which may hold control characters and markup: escape it before you show it. */
    public Optional<String> asDisplayString() {
        return as(DisplayText.class).map(DisplayText::text);
    }

    public Optional<List<StructuredItem>> asInnerList() {
        return as(InnerList.class).map(InnerList::items);
    }

    /** Returns a parameter. One that was written without a value is the boolean true. */
    public Optional<StructuredItem> param(String key) {
        return Optional.ofNullable(params.get(key));
    }

    /** Returns the parameters in order. */
    public Map<String, StructuredItem> params() {
        return params;
    }

    /** Adds or replaces a parameter. The key is in lower case, and the value is no list and has no parameters. */
    public StructuredItem withParam(String key, StructuredItem value) {
        Keys.check(key);
        if (value.value instanceof InnerList || !value.params.isEmpty()) {
            throw new ValidationException("Structured parameter " + key + " cannot be a list or have parameters");
        }
        Map<String, StructuredItem> changed = new LinkedHashMap<>(params);
        changed.put(key, value);
        return new StructuredItem(this.value, Collections.unmodifiableMap(changed));
    }

    /** Returns the canonical form of RFC 9651 §4.1. */
    @Override
    public String encode() {
        return value.encode() + encodeParams();
    }

    /** Writes a parameter or a dictionary's member, where the key alone stands for true. */
    String encodeUnder(String key) {
        return value.equals(Bool.TRUE) ? key + encodeParams() : key + '=' + encode();
    }

    /** Equal items are written alike, so the order of the parameters counts. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StructuredItem that && encode().equals(that.encode());
    }

    @Override
    public int hashCode() {
        return encode().hashCode();
    }

    @Override
    public String toString() {
        return encode();
    }

    private String encodeParams() {
        StringBuilder text = new StringBuilder();
        params.forEach((key, param) -> text.append(';').append(param.encodeUnder(key)));
        return text.toString();
    }

    private <T extends Value> Optional<T> as(Class<T> type) {
        return type.isInstance(value) ? Optional.of(type.cast(value)) : Optional.empty();
    }

    private static StructuredItem bare(Value value) {
        return new StructuredItem(value, Map.of());
    }
}
