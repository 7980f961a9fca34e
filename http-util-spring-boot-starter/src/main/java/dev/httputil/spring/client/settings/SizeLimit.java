package dev.httputil.spring.client.settings;

import org.jspecify.annotations.Nullable;

/** The most bytes that a response's body may have, and the setting that says so. */
public record SizeLimit(long bytes, String source) {

    /** Returns null where there is none, or it is lifted. */
    static @Nullable SizeLimit of(Section section) {
        return section.get(Option.MAX_RESPONSE_SIZE)
                .filter(size -> size.toBytes() > 0)
                .map(size -> new SizeLimit(size.toBytes(), section.sourceOf(Option.MAX_RESPONSE_SIZE)))
                .orElse(null);
    }
}
