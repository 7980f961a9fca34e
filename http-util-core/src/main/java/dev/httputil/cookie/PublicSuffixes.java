package dev.httputil.cookie;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The Public Suffix List that ships in this jar, private section included. It is loaded on first use; {@link
 * PublicSuffixList} takes a newer one.
 */
public final class PublicSuffixes {
    private static final String RESOURCE = "effective_tld_names.dat";

    private static volatile @Nullable PublicSuffixList bundled;

    private PublicSuffixes() {}

    /** See {@link PublicSuffixList#registrableDomain}. */
    public static Optional<String> registrableDomain(String host) {
        return bundled().registrableDomain(host);
    }

    /** Threads that race here each load an equal list, which is harmless. */
    static PublicSuffixList bundled() {
        PublicSuffixList list = bundled;
        if (list == null) {
            list = loadBundled();
            bundled = list;
        }
        return list;
    }

    private static PublicSuffixList loadBundled() {
        try (InputStream in = PublicSuffixes.class.getResourceAsStream(RESOURCE)) {
            if (in == null) {
                throw new IllegalStateException("The resource dev/httputil/cookie/" + RESOURCE
                        + " is missing: keep it when repackaging the jar");
            }
            return PublicSuffixList.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the bundled public suffix list", e);
        }
    }
}
