package dev.httputil.cookie;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Cursor;
import java.io.IOException;
import java.io.InputStream;
import java.net.IDN;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A Public Suffix List: the domains, such as {@code co.uk} and {@code github.io}, under which strangers register names. */
public final class PublicSuffixList {
    /** All rules in Punycode, sorted and joined, so that there is no object for each. */
    private final byte[] rules;

    /** Where each rule starts, and after them where the last one ends. */
    private final int[] offsets;

    private PublicSuffixList(Collection<String> sorted) {
        this.rules = String.join("", sorted).getBytes(US_ASCII);
        this.offsets = new int[sorted.size() + 1];
        int index = 0;
        for (String rule : sorted) {
            offsets[index + 1] = offsets[index] + rule.length();
            index++;
        }
    }

    /**
     * Reads a list in the format of {@code public_suffix_list.dat}.
     *
     * @throws ValidationException for a line that is no rule, with its number, or for a list without rules
     */
    public static PublicSuffixList load(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return load(in);
        }
    }

    /** As {@link #load(Path)}. The stream is left open. */
    public static PublicSuffixList load(InputStream in) throws IOException {
        Set<String> sorted = new TreeSet<>();
        TextLines lines = new TextLines(in);
        for (String line = lines.next(); line != null; line = lines.next()) {
            String text = Ascii.trim(line);
            if (!text.isEmpty() && !text.startsWith("//")) {
                sorted.add(rule(text.substring(0, new Cursor(text).skipTo(' ', '\t')), lines.number()));
            }
        }
        if (sorted.isEmpty()) {
            throw new ValidationException("Public suffix list has no rules");
        }
        return new PublicSuffixList(sorted);
    }

    private static String rule(String text, int line) {
        int marker = text.startsWith("*.") ? 2 : (text.startsWith("!") ? 1 : 0);
        String domain = Hosts.canonicalDomain(text.substring(marker));
        if (domain == null) {
            throw new ValidationException("Public suffix list, line " + line + ": expected a rule such as co.uk");
        }
        return text.substring(0, marker) + domain;
    }

    /**
     * Returns the public suffix with one more label, in lower case: {@code example.co.uk} for {@code www.example.co.uk}.
     * A Unicode host gives a Unicode result. Empty for a public suffix itself, an IP address, and what is no host.
     */
    public Optional<String> registrableDomain(String host) {
        String canonical = Hosts.canonical(host);
        String domain = canonical == null ? null : registrable(canonical);
        if (domain == null || Chars.all(host, Chars.VISIBLE)) {
            return Optional.ofNullable(domain);
        }
        return Optional.of(IDN.toUnicode(domain, IDN.ALLOW_UNASSIGNED));
    }

    /** As {@link #registrableDomain}, from and to canonical hosts. */
    @Nullable
    String registrable(String host) {
        if (Hosts.isAddress(host)) {
            return null;
        }
        int suffix = suffixStart(host.endsWith(".") ? host.substring(0, host.length() - 1) : host);
        return suffix == 0 ? null : host.substring(host.lastIndexOf('.', suffix - 2) + 1);
    }

    /** The longest rule wins, and an unlisted top-level domain is a suffix too. */
    private int suffixStart(String host) {
        String domain = host;
        for (String parent = Hosts.parent(domain); parent != null; parent = Hosts.parent(domain)) {
            if (contains('!' + domain)) {
                return host.length() - parent.length();
            }
            if (contains(domain) || contains("*." + parent)) {
                break;
            }
            domain = parent;
        }
        return host.length() - domain.length();
    }

    private boolean contains(String rule) {
        byte[] key = rule.getBytes(US_ASCII);
        int low = 0;
        int high = offsets.length - 2;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = Arrays.compare(rules, offsets[middle], offsets[middle + 1], key, 0, key.length);
            if (order == 0) {
                return true;
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return false;
    }
}
