package dev.httputil.content;

import static dev.httputil.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentTypeTest {
    private static final Map<String, Predicate<ContentType>> QUESTIONS = new TreeMap<>(Map.ofEntries(
            Map.entry("archive", ContentType::isArchive),
            Map.entry("audio", ContentType::isAudio),
            Map.entry("binary", ContentType::isBinary),
            Map.entry("compressible", ContentType::isCompressible),
            Map.entry("font", ContentType::isFont),
            Map.entry("form", ContentType::isForm),
            Map.entry("image", ContentType::isImage),
            Map.entry("json", ContentType::isJson),
            Map.entry("media", ContentType::isMedia),
            Map.entry("script", ContentType::isScript),
            Map.entry("text", ContentType::isTextBased),
            Map.entry("video", ContentType::isVideo),
            Map.entry("xml", ContentType::isXml)));

    @ParameterizedTest
    @CsvSource({
        "text/html, compressible text",
        "text/event-stream, text",
        "application/json, compressible json text",
        "application/vnd.x+json; v=2, compressible json text",
        "application/xml, compressible text xml",
        "text/xml, compressible text xml",
        "application/yaml, compressible text",
        "application/javascript, compressible script text",
        "image/svg+xml, compressible image media text xml",
        "image/png, binary image media",
        "audio/mpeg, audio binary media",
        "video/mp4, binary media video",
        "font/woff2, binary font",
        "application/font-woff, binary font",
        "font/ttf, binary compressible font",
        "application/x-www-form-urlencoded, compressible form text",
        "multipart/form-data, form",
        "application/zip, archive binary",
        "application/epub+zip, archive binary",
        "application/pdf, binary",
        "textile/x, binary"
    })
    void answersItsQuestions(String value, String expected) {
        ContentType type = ContentType.parse(value);

        assertThat(QUESTIONS.keySet())
                .filteredOn(name -> QUESTIONS.get(name).test(type))
                .containsExactly(expected.split(" ", -1));
    }

    @Test
    void listsItsConstantsByGroup() {
        assertThat(ContentType.values()).hasSizeGreaterThan(40).doesNotHaveDuplicates();
        assertThat(ContentType.values())
                .allSatisfy(type -> assertThat(ContentType.parse(type.encode())).isSameAs(type));
        Map.of(
                        "text", ContentType.textBased(),
                        "json", ContentType.json(),
                        "xml", ContentType.xml(),
                        "image", ContentType.image(),
                        "audio", ContentType.audio(),
                        "video", ContentType.video(),
                        "media", ContentType.media(),
                        "font", ContentType.font(),
                        "form", ContentType.form(),
                        "binary", ContentType.binary())
                .forEach((name, group) -> assertThat(group)
                        .isNotEmpty()
                        .isEqualTo(ContentType.values().stream()
                                .filter(QUESTIONS.get(name))
                                .toList()));
    }

    @Test
    void hasParts() {
        ContentType type = ContentType.parse("Application/Problem+JSON; B=\"x y\"; Charset=utf-8; b=2; c=3");

        assertThat(List.of(type.type(), type.subtype(), type.essence(), type.baseType(), type.category()))
                .containsExactly("application", "problem+json", "application/problem+json", "json", "json");
        assertThat(type.parameters())
                .isUnmodifiable()
                .containsExactly(entry("b", "x y"), entry("charset", "utf-8"), entry("c", "3"));
        assertThat(type.charset()).contains(UTF_8);
        assertThat(Stream.of(ContentType.MP4, ContentType.SVG, ContentType.HTML, ContentType.ATOM))
                .map(ContentType::category)
                .containsExactly("video", "image", "text", "xml");
    }

    @Test
    void anUnknownCharsetIsEmptyAndNoError() {
        assertThat(ContentType.parse("text/csv; charset=x-house").charset()).isEmpty();
        assertThat(ContentType.parse("text/csv; charset=\"a b\"").charset()).isEmpty();
        assertThat(ContentType.CSV.charset()).isEmpty();
        assertThat(ContentType.CSV.defaultCharset()).contains(UTF_8);
        assertThat(ContentType.PNG.defaultCharset()).isEmpty();
    }

    @Test
    void isFoundByHeaderExtensionAndFileName() {
        assertThat(ContentType.fromHeader("application/json; charset=utf-8")).containsSame(ContentType.JSON);
        assertThat(ContentType.fromExtension("txt")).contains(ContentType.TEXT);
        assertThat(ContentType.fromExtension(".JSON")).contains(ContentType.JSON);
        assertThat(ContentType.fromFilename("a.b/image.png")).contains(ContentType.PNG);
        assertThat(ContentType.fromFilename(".png")).contains(ContentType.PNG);
        assertThat(ContentType.fromFilename("a.png/json")).isEmpty();
        assertThat(ContentType.fromFilename("png")).isEmpty();
    }

    @Test
    void comparesAndMatches() {
        assertThat(ContentType.JSON.is("APPLICATION/JSON")).isTrue();
        assertThat(ContentType.JSON.is("application/*")).isFalse();
        assertThat(Stream.of("*/*", "Application/*", "application/*+json", "application/problem+json"))
                .allMatch(ContentType.PROBLEM_JSON::matches);
        assertThat(Stream.of(
                        "text/*",
                        "applicatiox/*",
                        "application/*+xml",
                        "application/*json",
                        "*/json",
                        "application",
                        ""))
                .noneMatch(ContentType.PROBLEM_JSON::matches);
    }

    @Test
    void equalityIgnoresParameterOrderAndTheCharsetsCase() {
        ContentType built = ContentType.of("Text", "Plain").withCharset(UTF_8).withParameter("A", "x");

        assertThat(built).hasToString("text/plain;charset=UTF-8;a=x");
        assertThat(ContentType.parse("text/plain;a=x;charset=utf-8"))
                .isEqualTo(built)
                .hasSameHashCodeAs(built);
        assertThat(built).isNotEqualTo(built.withParameter("a", "X")).isNotEqualTo(built.withParameter("b", "x"));
    }

    @ParameterizedTest
    @CsvSource({
        "text,ends at offset 4",
        "text/,ends at offset 5",
        "/html,offset 0",
        "te xt/html,U+0020 at offset 2",
        "a/\u212a,offset 2"
    })
    void saysWhereATypeIsMalformed(String value, String reason) {
        assertRefused(() -> ContentType.parse(value), reason);
    }

    @Test
    void refusesUnwritableParts() {
        assertRefused(() -> ContentType.of("a/b", "c"), "offset 1");
        assertRefused(() -> ContentType.TEXT.withParameter("a", "\r"), "U+000D");
        assertRefused(() -> ContentType.TEXT.withParameter("a=", "b"), "offset 1");
    }

    @ParameterizedTest
    @CsvSource({
        "doc, application/msword",
        "xls, application/vnd.ms-excel",
        "ppt, application/vnd.ms-powerpoint",
        "rtf, application/rtf",
        "odt, application/vnd.oasis.opendocument.text",
        "epub, application/epub+zip",
        "heic, image/heic",
        "m4a, audio/mp4",
        "avi, video/x-msvideo",
        "mkv, video/x-matroska",
        "jar, application/java-archive",
        "war, application/java-archive",
        "rar, application/vnd.rar",
        "tsv, text/tab-separated-values",
        "eml, message/rfc822",
        "vcf, text/vcard"
    })
    void knowsEverydayFilesThatHaveNoConstant(String extension, String type) {
        assertThat(ContentType.fromExtension(extension)).contains(ContentType.parse(type));
        assertThat(ContentType.fromFilename("a." + extension.toUpperCase(Locale.ROOT)))
                .contains(ContentType.parse(type));
    }
}
