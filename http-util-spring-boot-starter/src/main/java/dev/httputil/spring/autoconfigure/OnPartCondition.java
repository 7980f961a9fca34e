package dev.httputil.spring.autoconfigure;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Reads the switch of a {@link ConditionalOnPart}. */
final class OnPartCondition extends SpringBootCondition {

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        String key = "http-util."
                + metadata.getAnnotations().get(ConditionalOnPart.class).getString("value") + ".enabled";
        boolean enabled = Setting.isOn(context.getEnvironment(), key, true);
        return new ConditionOutcome(enabled, key + " is " + enabled);
    }
}
