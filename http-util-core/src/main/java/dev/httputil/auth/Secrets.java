package dev.httputil.auth;

/** Compares secrets without letting the time taken show where they differ. */
final class Secrets {
    private Secrets() {}

    /** The time depends on the length of {@code given} alone. Characters are compared, so no encoding can merge two. */
    static boolean equal(String given, String expected) {
        if (expected.isEmpty()) {
            return given.isEmpty();
        }
        int difference = given.length() ^ expected.length();
        for (int i = 0; i < given.length(); i++) {
            difference |= given.charAt(i) ^ expected.charAt(i % expected.length());
        }
        return difference == 0;
    }
}
