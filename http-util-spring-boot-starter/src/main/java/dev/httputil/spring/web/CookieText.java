package dev.httputil.spring.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Reads each cookie's bytes as UTF-8 where they are valid as that. */
final class CookieText {
    private CookieText() {}

    static String decode(String header) {
        // Only ASCII takes one byte a character in UTF-8, and the JDK finds that out many bytes a step.
        if (header.getBytes(UTF_8).length == header.length()) {
            return header;
        }
        return Arrays.stream(header.split(";", -1)).map(CookieText::decodePiece).collect(Collectors.joining(";"));
    }

    private static String decodePiece(String octets) {
        String text = new String(octets.getBytes(ISO_8859_1), UTF_8);
        boolean lossless = new String(text.getBytes(UTF_8), ISO_8859_1).equals(octets);
        return lossless ? text : octets;
    }
}
