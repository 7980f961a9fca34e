package dev.httputil.spring.web.problems.input;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A step from a Java object towards one of its values. */
sealed interface Step {
    Pattern SPRING_STEP = Pattern.compile("\\[([^]]*)]|([^.\\[]+)");

    /** Reads a path as Spring writes it: {@code lines[0].price}. */
    static List<Step> parse(String path) {
        return SPRING_STEP
                .matcher(path)
                .results()
                .<Step>map(step -> step.group(2) != null ? new Property(step.group(2)) : new Element(step.group(1)))
                .toList();
    }

    record Property(String name) implements Step {}

    /** Has an index or a map's key, and neither in a set. */
    record Element(@Nullable Object key) implements Step {}
}
