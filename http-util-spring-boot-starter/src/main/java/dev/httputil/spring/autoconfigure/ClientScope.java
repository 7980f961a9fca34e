package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import java.util.Locale;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Reads {@code http-util.client.scope}, and as a condition matches if that is {@code all}. */
final class ClientScope extends SpringBootCondition {
    private static final String KEY = "http-util.client.scope";

    static boolean isAll(Environment environment) {
        return Setting.read(environment, KEY, text -> switch (text.strip().toLowerCase(Locale.ROOT)) {
                    case "boot" -> false;
                    case "all" -> true;
                    default -> throw new ValidationException("Write boot or all.");
                })
                .orElse(false);
    }

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        boolean isAll = isAll(context.getEnvironment());
        return new ConditionOutcome(isAll, KEY + " is " + (isAll ? "all" : "boot"));
    }
}
