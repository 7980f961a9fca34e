package dev.httputil.spring.internal;

/** Stops start-up. Boot reports it as a description and an action, with no stack trace. */
public final class StartupException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private final String description;
    private final String action;

    /** Each argument is one or more full sentences: what is wrong, and how to mend it. */
    public StartupException(String description, String action) {
        super(description + " " + action);
        this.description = description;
        this.action = action;
    }

    public String description() {
        return description;
    }

    public String action() {
        return action;
    }
}
