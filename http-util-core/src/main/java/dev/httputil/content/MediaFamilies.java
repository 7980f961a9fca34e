package dev.httputil.content;

import java.util.Set;

/** The groups of media types that no prefix or suffix gives away. */
final class MediaFamilies {
    static final Set<String> SCRIPTS = Set.of(
            "text/javascript",
            "text/ecmascript",
            "text/jscript",
            "text/x-javascript",
            "text/x-ecmascript",
            "application/javascript",
            "application/ecmascript",
            "application/x-javascript",
            "application/x-ecmascript");

    static final Set<String> ARCHIVES = Set.of(
            "application/zip",
            "application/gzip",
            "application/zstd",
            "application/java-archive",
            "application/vnd.rar",
            "application/x-7z-compressed",
            "application/x-bzip2",
            "application/x-gzip",
            "application/x-rar-compressed",
            "application/x-tar",
            "application/x-xz",
            "application/x-zip-compressed");

    static final Set<String> LEGACY_FONTS = Set.of(
            "application/font-cff",
            "application/font-otf",
            "application/font-sfnt",
            "application/font-ttf",
            "application/font-woff",
            "application/vnd.ms-fontobject",
            "application/vnd.ms-opentype");

    /** Binary formats that still shrink. */
    static final Set<String> UNCOMPRESSED = Set.of(
            "application/wasm",
            "application/x-tar",
            "font/otf",
            "font/ttf",
            "image/bmp",
            "image/vnd.microsoft.icon",
            "image/x-icon");

    private static final Set<String> OTHER_TEXT = Set.of(
            "application/graphql",
            "application/jsonl",
            "application/sql",
            "application/toml",
            "application/x-ndjson",
            "application/x-www-form-urlencoded",
            "application/x-yaml",
            "application/yaml");

    private MediaFamilies() {}

    static boolean isOtherText(ContentType type) {
        return type.essence().endsWith("+yaml") || OTHER_TEXT.contains(type.essence());
    }
}
