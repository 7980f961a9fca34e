package dev.httputil.spring.autoconfigure;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.source.InvalidConfigurationPropertyValueException;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Reads a switch as a boolean. Boot's conditions compare text, and would misread either {@code off} or {@code on}. */
final class OnPartCondition extends SpringBootCondition {

    @Override
    public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
        String key = "http-util."
                + metadata.getAnnotations().get(ConditionalOnPart.class).getString("value") + ".enabled";
        boolean enabled = isEnabled(key, context.getEnvironment());
        return new ConditionOutcome(enabled, key + " is " + enabled);
    }

    private static boolean isEnabled(String key, Environment environment) {
        try {
            return environment.getProperty(key, Boolean.class, true);
        } catch (ConversionException e) {
            throw new InvalidConfigurationPropertyValueException(
                    key, environment.getProperty(key), "Write true or false.");
        }
    }
}
