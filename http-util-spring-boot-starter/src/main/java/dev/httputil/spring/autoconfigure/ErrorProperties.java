package dev.httputil.spring.autoconfigure;

import dev.httputil.ValidationException;
import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.ErrorSettings.Scope;
import dev.httputil.spring.web.problems.Problems;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Reads {@code http-util.errors}. */
final class ErrorProperties {
    private static final Log LOG = LogFactory.getLog(ErrorProperties.class);
    private static final String SCOPE = "http-util.errors.scope";
    private static final String BROWSER_PAGES = "http-util.errors.browser-pages";
    private static final String UPSTREAM_FAILURES = "http-util.errors.upstream-failures";
    private static final String ENABLED = "http-util.errors.enabled";

    private ErrorProperties() {}

    static Problems problems(Environment environment) {
        boolean browserPages = Setting.isOn(environment, BROWSER_PAGES, false);
        return new Problems(
                Realm.challenges(environment),
                new ErrorSettings(
                        scope(environment), browserPages, Setting.isOn(environment, UPSTREAM_FAILURES, false)));
    }

    /** Start-up goes on, since a profile may switch the problems off on purpose. */
    static void warnOfOverridden(Environment environment) {
        if (Setting.isOn(environment, ENABLED, true)) {
            return;
        }
        String noEffect = " has no effect, since " + ENABLED + " is false. Remove one of the two.";
        if (scope(environment) == Scope.ALL) {
            LOG.warn(SCOPE + "=all" + noEffect);
        }
        Stream.of(BROWSER_PAGES, UPSTREAM_FAILURES)
                .filter(key -> Setting.isOn(environment, key, false))
                .forEach(key -> LOG.warn(key + "=true" + noEffect));
    }

    private static Scope scope(Environment environment) {
        return Setting.read(environment, SCOPE, ErrorProperties::parseScope).orElse(Scope.OWN);
    }

    private static Scope parseScope(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "own" -> Scope.OWN;
            case "all" -> Scope.ALL;
            default -> throw new ValidationException("Write own or all.");
        };
    }

    /** Matches if every error is to be a problem. */
    static final class OnScopeAll extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Scope scope = scope(context.getEnvironment());
            return new ConditionOutcome(
                    scope == Scope.ALL, SCOPE + " is " + scope.name().toLowerCase(Locale.ROOT));
        }
    }
}
