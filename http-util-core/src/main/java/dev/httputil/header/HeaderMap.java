package dev.httputil.header;

import dev.httputil.internal.Ascii;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A read-only snapshot of headers that keeps their order and finds names in any case, as no JDK map does. */
final class HeaderMap extends AbstractMap<String, List<String>> {
    private final Map<String, Entry<String, List<String>>> byLowerCase = new LinkedHashMap<>();

    HeaderMap(List<Header> headers) {
        headers.stream()
                .collect(Collectors.groupingBy(
                        header -> Ascii.toLowerCase(header.name()), LinkedHashMap::new, Collectors.toList()))
                .forEach((key, lines) -> byLowerCase.put(
                        key,
                        Map.entry(
                                lines.get(0).name(),
                                lines.stream().map(Header::value).toList())));
    }

    @Override
    public @Nullable List<String> get(@Nullable Object name) {
        Entry<String, List<String>> entry =
                name instanceof String text ? byLowerCase.get(Ascii.toLowerCase(text)) : null;
        return entry == null ? null : entry.getValue();
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return get(name) != null;
    }

    @Override
    public Set<Entry<String, List<String>>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Entry<String, List<String>>> iterator() {
                return Collections.unmodifiableCollection(byLowerCase.values()).iterator();
            }

            @Override
            public int size() {
                return byLowerCase.size();
            }
        };
    }
}
