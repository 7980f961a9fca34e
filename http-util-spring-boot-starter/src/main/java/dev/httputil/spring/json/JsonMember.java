package dev.httputil.spring.json;

import org.jspecify.annotations.Nullable;

/**
 * A Java property as the JSON has it.
 *
 * @param name null if the property is unwrapped: its own members stand in its place, between the prefix and the suffix
 */
public record JsonMember(@Nullable String name, String prefix, String suffix) {

    public static JsonMember named(String name) {
        return new JsonMember(name, "", "");
    }

    static JsonMember unwrapped(String prefix, String suffix) {
        return new JsonMember(null, prefix, suffix);
    }
}
