package dev.httputil.header;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lines behind {@link Headers}, in order and found by name in any case. It checks nothing. */
sealed interface FieldList permits FlatFieldList, IndexedFieldList {

    int size();

    int count(String name);

    @Nullable
    String firstValue(String name);

    List<Header> all();

    List<Header> named(String name);

    void append(String name, String value);

    /**
     * Replaces a name's lines from {@code from} up to {@code to}, and returns those. The name keeps its places among
     * the other names: any more places follow its last one, and any spare ones are given up from the end.
     */
    List<Header> splice(String name, int from, int to, List<Header> lines);

    /** Removes the lines of these lower-case names, and returns them in their order. */
    List<Header> remove(Set<String> names);
}
