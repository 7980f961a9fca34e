package dev.httputil.spring.web.problems.input;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that a value inside an argument breaks.
 *
 * @param steps lead from the argument to the value
 */
record Violation(@Nullable Object argument, List<Step> steps) {

    /** Writes the steps as Spring does, which is how a form names its fields. */
    String springPath() {
        StringBuilder path = new StringBuilder();
        for (Step step : steps) {
            if (step instanceof Step.Property property) {
                path.append(path.isEmpty() ? "" : ".").append(property.name());
            } else if (step instanceof Step.Element element && element.key() != null && !"".equals(element.key())) {
                path.append('[').append(element.key()).append(']');
            }
        }
        return path.toString();
    }
}
