package dev.httputil.cookie;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A server's view of a request's cookies. Most are only read, which takes the header alone and no store. */
sealed class RequestRole extends JarRole permits AnsweringRole {
    /** After this many searches of the header, a store's index pays, and keeps a loop of look-ups linear. */
    private static final int MAX_SEARCHES = 16;

    final CookieHeader header;

    /** Not guarded, since a lost count only delays the index. */
    private int searches;

    private volatile @Nullable CookieStore store;

    RequestRole(CookieHeader header) {
        this.header = header;
    }

    @Override
    final CookieStore store() {
        CookieStore current = store;
        return current != null ? current : createStore();
    }

    private synchronized CookieStore createStore() {
        if (store == null) {
            store = CookieStore.ofRequest(header.cookies());
        }
        return store;
    }

    @Override
    final @Nullable Cookie first(String name) {
        return searchesHeader() ? header.first(name) : super.first(name);
    }

    @Override
    final List<Cookie> named(String name) {
        return searchesHeader() ? header.named(name) : super.named(name);
    }

    @Override
    final List<Cookie> all() {
        return store == null ? header.cookies() : super.all();
    }

    @Override
    final Iterator<Cookie> iterator() {
        return store == null ? header.iterator() : super.iterator();
    }

    @Override
    final int size() {
        return store == null ? header.cookies().size() : super.size();
    }

    private boolean searchesHeader() {
        return store == null && searches++ < MAX_SEARCHES;
    }
}
