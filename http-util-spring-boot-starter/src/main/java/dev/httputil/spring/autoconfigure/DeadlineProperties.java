package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.internal.TimeoutText;
import dev.httputil.timeout.DeadlineHeader;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.springframework.core.env.Environment;

/**
 * The settings under {@code http-util.deadline}.
 *
 * @param request zero for none
 */
record DeadlineProperties(Duration request, List<DeadlineHeader> accepted) {

    static DeadlineProperties read(Environment environment) {
        return new DeadlineProperties(
                Setting.read(environment, "http-util.deadline.request", TimeoutText::duration)
                        .orElse(Duration.ZERO),
                Setting.readList(environment, "http-util.deadline.accept", DeadlineProperties::header));
    }

    /** True if any request may get a deadline without an annotation. */
    boolean statesAny() {
        return !request.isZero() || !accepted.isEmpty();
    }

    private static DeadlineHeader header(String name) {
        return switch (name.strip().toLowerCase(Locale.ROOT).replaceAll("[-_]", "")) {
            case "expectwithin" -> DeadlineHeader.EXPECT_WITHIN;
            case "envoy" -> DeadlineHeader.ENVOY;
            case "grpctimeout" -> DeadlineHeader.GRPC_TIMEOUT;
            default -> throw new ValidationException("List any of expect-within, envoy and grpc-timeout.");
        };
    }
}
