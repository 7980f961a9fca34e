package dev.httputil.spring.web.problems;

/** The properties under {@code http-util.errors}. */
public record ErrorSettings(Scope scope, boolean browserPages) {

    /** Which errors get a problem response. */
    public enum Scope {
        OWN,
        ALL
    }

    public boolean coversAll() {
        return scope == Scope.ALL;
    }
}
