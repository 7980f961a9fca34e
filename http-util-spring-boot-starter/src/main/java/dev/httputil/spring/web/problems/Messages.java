package dev.httputil.spring.web.problems;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSource;

/** The application's messages in the language of one request. Only these and our constants are ever patterns. */
public record Messages(MessageSource source, Locale locale) {
    private static final Log LOG = LogFactory.getLog(Messages.class);

    public Optional<String> find(String code, Object @Nullable [] arguments) {
        try {
            // With use-code-as-default-message, a message that is missing comes back as its code.
            return Optional.ofNullable(source.getMessage(code, arguments, null, locale))
                    .filter(message -> !message.equals(code));
        } catch (IllegalArgumentException e) {
            LOG.warn("The message '" + code + "' is passed over, since it is no valid pattern: " + e.getMessage());
            return Optional.empty();
        }
    }

    public String of(Phrase phrase, Object... arguments) {
        return find(phrase.code(), arguments)
                .orElseGet(() -> new MessageFormat(phrase.pattern(), Locale.ROOT).format(arguments));
    }
}
