package dev.httputil.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Quoting;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One link of a Link header (RFC 8288): a target, how it relates to the resource, and parameters such as a title. */
public final class Link implements HeaderValue {
    /** ASCII that {@link URI} accepts. Making a URI takes longer than reading a link, so it waits until it is wanted. */
    private final String target;

    private final List<String> relations;
    private final Map<String, List<String>> params;

    Link(String target, List<String> relations, Map<String, List<String>> params) {
        this.target = target;
        this.relations = relations;
        this.params = params;
    }

    /**
     * Makes a link to a target, which may be relative.
     *
     * @param relation a name such as {@code next} or a URI, or several with spaces between them
     * @throws ValidationException if the relation is blank or is not printable ASCII
     */
    public static Link of(URI target, String relation) {
        return new Link(target.toASCIIString(), checkedRelations(relation), Map.of());
    }

    /**
     * Reads every link of a header value. One that has no readable target or no relation is skipped. What the sender
     * left unescaped in a target, such as a space, is escaped.
     *
     * @throws ValidationException if the value is not blank and yet holds no link
     */
    public static List<Link> parseAll(String value) {
        List<Link> links = LinkParser.parse(value);
        int start = Ascii.trimStart(value, 0, value.length());
        if (links.isEmpty() && start < value.length()) {
            throw new ValidationException(
                    "Link list is unreadable at offset " + start + ": expected a <target> with a rel parameter");
        }
        return links;
    }

    /**
     * Finds where a relation such as {@code next} leads from a response. Broken links are skipped, and so are those
     * whose {@code anchor} says that they start from something else. The result may be on any host.
     *
     * @param lines the response's Link lines; null stands for none, as Spring's headers give it
     * @param requestUri what the response answers, after any redirects
     * @return the first such link's target, {@linkplain #resolve resolved} against the request's URI
     */
    public static Optional<URI> findTarget(@Nullable List<String> lines, String relation, URI requestUri) {
        String wanted = Ascii.toLowerCase(relation);
        for (String line : lines == null ? List.<String>of() : lines) {
            for (Link link : LinkParser.parse(line)) {
                if (link.relations.contains(wanted) && link.startsFrom(requestUri)) {
                    return Optional.of(link.resolve(requestUri));
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the target as it was given, which may be relative. */
    public URI target() {
        return URI.create(target);
    }

    /** Resolves the target as RFC 3986 does. {@link URI#resolve} gets some wrong, such as {@code ?page=2}. */
    public URI resolve(URI base) {
        return References.resolve(base, target());
    }

    /** Returns one or more relations, in lower case. */
    public List<String> relations() {
        return relations;
    }

    /**
     * Returns a parameter's first value, and {@code ""} for one that has none. The name may be in any case. A readable
     * {@code title*} is decoded and takes the place of {@code title}, and the same goes for any other name.
     */
    public Optional<String> param(String name) {
        String key = keyOf(name);
        return key.equals("rel")
                ? Optional.of(String.join(" ", relations))
                : Optional.ofNullable(params.get(key)).map(values -> values.get(0));
    }

    /** Returns the parameters other than {@code rel}, in order. Some, such as {@code hreflang}, may have several values. */
    public Map<String, List<String>> params() {
        return params;
    }

    /**
     * Adds or replaces a parameter. The value may be any text: what is not printable ASCII is written as in {@code
     * title*=UTF-8''%C3%A9} (RFC 8187), and an empty value as the bare name.
     *
     * @throws ValidationException if the name is not a token
     */
    public Link withParam(String name, String value) {
        String key = Checks.token("Link parameter name", keyOf(name));
        if (key.equals("rel")) {
            return new Link(target, checkedRelations(value), params);
        }
        if (key.endsWith("*")) {
            throw new ValidationException("Link parameter name ends in more than one star");
        }
        // Half a surrogate pair has no UTF-8, and becomes a question mark now so that what is written reads back equal.
        String text = new String(Checks.length("Link parameter " + key, value).getBytes(UTF_8), UTF_8);
        Map<String, List<String>> changed = new LinkedHashMap<>(params);
        changed.put(key, List.of(text));
        return new Link(target, relations, LinkParameters.freeze(changed));
    }

    /** Returns the link as ASCII, such as {@code </notes?page=2>; rel="next"}. */
    @Override
    public String encode() {
        StringBuilder text = new StringBuilder("<").append(target).append(">; rel=");
        text.append(Quoting.quoted(String.join(" ", relations)));
        params.forEach((name, values) -> LinkParameters.write(name, values, text));
        return text.toString();
    }

    /** Targets are compared as text. The order of the parameters does not count. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Link that
                && target.equals(that.target)
                && relations.equals(that.relations)
                && params.equals(that.params);
    }

    @Override
    public int hashCode() {
        return Objects.hash(target, relations, params);
    }

    @Override
    public String toString() {
        return encode();
    }

    private boolean startsFrom(URI resource) {
        List<String> anchor = params.get("anchor");
        if (anchor == null) {
            return true;
        }
        String context = References.read(anchor.get(0));
        return context != null
                && References.resolve(resource, URI.create(context))
                        .equals(References.resolve(resource, URI.create("")));
    }

    private static String keyOf(String name) {
        return Ascii.toLowerCase(name.endsWith("*") ? name.substring(0, name.length() - 1) : name);
    }

    private static List<String> checkedRelations(String text) {
        List<String> relations =
                LinkParameters.relations(Checks.all("Link relation", text, Chars.PRINTABLE, "printable ASCII"));
        if (relations.isEmpty()) {
            throw new ValidationException("Link relation is empty");
        }
        return relations;
    }
}
