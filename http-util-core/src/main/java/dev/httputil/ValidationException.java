package dev.httputil;

/**
 * Input was refused. The message names the field, the offset and what was expected. It never quotes a value that may
 * be secret and never holds a control character, so it is safe to log and to show to the sender.
 */
public final class ValidationException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public ValidationException(String message) {
        super(message);
    }
}
