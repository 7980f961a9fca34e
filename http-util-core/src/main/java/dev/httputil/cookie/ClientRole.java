package dev.httputil.cookie;

/** A client's jar, which holds what servers have set. */
final class ClientRole extends JarRole {
    private final CookieStore store;

    ClientRole(CookieStore store) {
        this.store = store;
    }

    @Override
    CookieStore store() {
        return store;
    }
}
