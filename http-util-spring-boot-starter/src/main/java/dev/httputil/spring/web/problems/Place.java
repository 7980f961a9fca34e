package dev.httputil.spring.web.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.web.util.UriUtils;

/**
 * Where in a request a value is.
 *
 * @param path member names as strings, indexes as integers
 */
public record Place(Kind kind, List<Object> path) implements Comparable<Place> {
    public static final Place BODY = new Place(Kind.POINTER, List.of());

    /** For a rule about several parameters. */
    public static final Place REQUEST = new Place(Kind.NONE, List.of());

    /** A map's key is the client's text, and would be repeated for each invalid value beneath it. */
    private static final int MAX_LENGTH = 256;

    /** Each is the name of an entry's member, and they are in the order of the entries. */
    public enum Kind {
        POINTER,
        PARAMETER,
        HEADER,
        NONE
    }

    public static Place parameter(String name) {
        return new Place(Kind.PARAMETER, List.of(name));
    }

    public static Place header(String name) {
        return new Place(Kind.HEADER, List.of(name));
    }

    public Place resolve(List<Object> inner) {
        return new Place(kind, Stream.concat(path.stream(), inner.stream()).toList());
    }

    /** A place whose name is too long gives way to what holds it. */
    Place shortened() {
        int length = 0;
        for (int i = 0; i < path.size(); i++) {
            length += path.get(i).toString().length() + 1;
            if (length > MAX_LENGTH) {
                boolean named = i == 0 && kind != Kind.POINTER;
                return new Place(
                        kind,
                        named ? List.of(InvalidValue.cut(path.get(0).toString(), MAX_LENGTH)) : path.subList(0, i));
            }
        }
        return this;
    }

    /** Returns the member that names this place in an entry of {@code errors}, or none. */
    Map<String, String> toMember() {
        if (kind == Kind.POINTER) {
            return Map.of("pointer", pointer());
        }
        return path.isEmpty() ? Map.of() : Map.of(kind.name().toLowerCase(Locale.ROOT), dotted());
    }

    /** RFC 6901 §6. */
    private String pointer() {
        StringBuilder pointer = new StringBuilder();
        path.forEach(step ->
                pointer.append('/').append(step.toString().replace("~", "~0").replace("/", "~1")));
        return '#' + UriUtils.encodeFragment(pointer.toString(), UTF_8);
    }

    private String dotted() {
        StringBuilder name = new StringBuilder(path.get(0).toString());
        path.stream().skip(1).forEach(step -> name.append(step instanceof Integer ? "[" + step + "]" : "." + step));
        return name.toString();
    }

    /** Step by step, so that element 2 comes before element 10. */
    @Override
    public int compareTo(Place other) {
        int order = kind.compareTo(other.kind);
        for (int i = 0; order == 0 && i < Math.min(path.size(), other.path.size()); i++) {
            order = compare(path.get(i), other.path.get(i));
        }
        return order != 0 ? order : Integer.compare(path.size(), other.path.size());
    }

    private static int compare(Object step, Object other) {
        return Comparator.comparingInt(value -> value instanceof Integer index ? index : Integer.MAX_VALUE)
                .thenComparing(Object::toString)
                .compare(step, other);
    }
}
