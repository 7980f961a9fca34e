package dev.httputil.content;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.NameTable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The codings of the IANA HTTP Content Coding Registry. */
public enum ContentEncoding implements HeaderValue {
    GZIP("gzip"),
    DEFLATE("deflate"),
    BR("br"),
    ZSTD("zstd"),
    COMPRESS("compress"),
    DCB("dcb"),
    DCZ("dcz"),
    EXI("exi"),
    PACK200_GZIP("pack200-gzip"),
    AES128GCM("aes128gcm"),
    IDENTITY("identity");

    private static final NameTable<ContentEncoding> NAMES = new NameTable<>(List.of(values()), ContentEncoding::encode);

    private final String wireName;

    ContentEncoding(String wireName) {
        this.wireName = wireName;
    }

    /** As {@link #tryFromString}, but throws a {@link ValidationException} for an unknown name. */
    public static ContentEncoding fromString(String name) {
        return NAMES.require("content coding", withoutLegacyPrefix(name));
    }

    /** Ignores case and surrounding space, and takes {@code x-gzip} and {@code x-compress} for their new names. */
    public static Optional<ContentEncoding> tryFromString(String name) {
        return NAMES.find(withoutLegacyPrefix(name));
    }

    /**
     * Picks the offer that the client likes best (RFC 9110 §12.5.3). A named coding's weight beats the star's, zero
     * refuses, and at equal weight a named coding wins, and then the earlier offer. {@link #IDENTITY}, if offered, is
     * the last resort unless refused.
     *
     * @param acceptEncoding null accepts everything, while an empty value accepts identity alone
     */
    public static Optional<ContentEncoding> negotiate(@Nullable String acceptEncoding, List<ContentEncoding> offers) {
        if (acceptEncoding == null) {
            return offers.stream().findFirst();
        }
        Map<ContentEncoding, Integer> named = new EnumMap<>(ContentEncoding.class);
        int star = -1;
        WeightedList list = new WeightedList("Accept-Encoding", acceptEncoding);
        while (list.next()) {
            if (star < 0 && list.isStar(list.start(), list.end())) {
                star = list.weight();
            }
            tryFromString(acceptEncoding.substring(list.start(), list.end()))
                    .ifPresent(coding -> named.putIfAbsent(coding, list.weight()));
        }
        ContentEncoding best = null;
        int bestWeight = 0;
        for (ContentEncoding offer : offers) {
            int weight = named.getOrDefault(offer, star);
            boolean moreSpecific = best != null && named.containsKey(offer) && !named.containsKey(best);
            if (weight > bestWeight || (weight == bestWeight && moreSpecific)) {
                best = offer;
                bestWeight = weight;
            }
        }
        boolean lastResort = best == null && offers.contains(IDENTITY) && named.getOrDefault(IDENTITY, star) != 0;
        return Optional.ofNullable(lastResort ? IDENTITY : best);
    }

    private static String withoutLegacyPrefix(String name) {
        String text = name.trim();
        boolean legacy = Ascii.equalsIgnoreCase(text, "x-gzip") || Ascii.equalsIgnoreCase(text, "x-compress");
        return legacy ? text.substring(2) : text;
    }

    @Override
    public String encode() {
        return wireName;
    }

    /** All but {@link #IDENTITY} and {@link #AES128GCM}, which encrypts. */
    public boolean isCompressed() {
        return this != IDENTITY && this != AES128GCM;
    }

    @Override
    public String toString() {
        return wireName;
    }
}
