package dev.httputil.content;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.httputil.HeaderValue;
import dev.httputil.ValidationException;
import dev.httputil.internal.Ascii;
import dev.httputil.internal.Checks;
import dev.httputil.internal.NameTable;
import dev.httputil.internal.Quoting;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A media type with its parameters. Any type can be held, and the questions go by its parts, so {@code
 * application/vnd.x+json} is JSON too. Parsing and writing follow the WHATWG MIME Sniffing standard.
 */
public final class ContentType implements HeaderValue {
    // Filled by the rows below, and never changed afterwards.
    private static final List<ContentType> CONSTANTS = new ArrayList<>();
    private static final Map<String, ContentType> BY_EXTENSION = new HashMap<>();

    public static final ContentType TEXT = constant("text/plain", "txt", "text", "log");
    public static final ContentType HTML = constant("text/html", "html", "htm");
    public static final ContentType CSS = constant("text/css", "css");
    public static final ContentType CSV = constant("text/csv", "csv");
    public static final ContentType MARKDOWN = constant("text/markdown", "md", "markdown");
    public static final ContentType CALENDAR = constant("text/calendar", "ics");
    public static final ContentType EVENT_STREAM = constant("text/event-stream");
    public static final ContentType JAVASCRIPT = constant("text/javascript", "js", "mjs", "cjs");
    public static final ContentType TEXT_XML = constant("text/xml");

    public static final ContentType JSON = constant("application/json", "json");
    public static final ContentType PROBLEM_JSON = constant("application/problem+json");
    public static final ContentType HAL_JSON = constant("application/hal+json");
    public static final ContentType JSON_LD = constant("application/ld+json", "jsonld");
    public static final ContentType JSON_API = constant("application/vnd.api+json");
    public static final ContentType JSON_PATCH = constant("application/json-patch+json");
    public static final ContentType MERGE_PATCH_JSON = constant("application/merge-patch+json");
    public static final ContentType WEB_MANIFEST = constant("application/manifest+json", "webmanifest");
    public static final ContentType NDJSON = constant("application/x-ndjson", "ndjson");
    public static final ContentType YAML = constant("application/yaml", "yaml", "yml");
    public static final ContentType XML = constant("application/xml", "xml");
    public static final ContentType XHTML = constant("application/xhtml+xml", "xhtml");
    public static final ContentType PROBLEM_XML = constant("application/problem+xml");
    public static final ContentType ATOM = constant("application/atom+xml", "atom");
    public static final ContentType RSS = constant("application/rss+xml", "rss");
    public static final ContentType SOAP = constant("application/soap+xml");

    public static final ContentType FORM_URLENCODED = constant("application/x-www-form-urlencoded");
    public static final ContentType MULTIPART_FORM_DATA = constant("multipart/form-data");
    public static final ContentType MULTIPART_MIXED = constant("multipart/mixed");

    public static final ContentType OCTET_STREAM = constant("application/octet-stream", "bin");
    public static final ContentType PDF = constant("application/pdf", "pdf");
    public static final ContentType PROTOBUF = constant("application/protobuf");
    public static final ContentType CBOR = constant("application/cbor", "cbor");
    public static final ContentType WASM = constant("application/wasm", "wasm");
    public static final ContentType DOCX =
            constant("application/vnd.openxmlformats-officedocument.wordprocessingml.document", "docx");
    public static final ContentType XLSX =
            constant("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", "xlsx");
    public static final ContentType PPTX =
            constant("application/vnd.openxmlformats-officedocument.presentationml.presentation", "pptx");
    public static final ContentType ZIP = constant("application/zip", "zip");
    public static final ContentType GZIP = constant("application/gzip", "gz", "tgz");
    public static final ContentType TAR = constant("application/x-tar", "tar");
    public static final ContentType SEVEN_ZIP = constant("application/x-7z-compressed", "7z");

    public static final ContentType PNG = constant("image/png", "png");
    public static final ContentType JPEG = constant("image/jpeg", "jpg", "jpeg");
    public static final ContentType GIF = constant("image/gif", "gif");
    public static final ContentType WEBP = constant("image/webp", "webp");
    public static final ContentType AVIF = constant("image/avif", "avif");
    public static final ContentType SVG = constant("image/svg+xml", "svg");
    public static final ContentType BMP = constant("image/bmp", "bmp");
    public static final ContentType TIFF = constant("image/tiff", "tif", "tiff");
    public static final ContentType ICO = constant("image/vnd.microsoft.icon", "ico");

    public static final ContentType MP3 = constant("audio/mpeg", "mp3");
    public static final ContentType AAC = constant("audio/aac", "aac");
    public static final ContentType FLAC = constant("audio/flac", "flac");
    public static final ContentType OGG = constant("audio/ogg", "ogg", "oga", "opus");
    public static final ContentType WAV = constant("audio/wav", "wav");
    public static final ContentType MP4 = constant("video/mp4", "mp4", "m4v");
    public static final ContentType MPEG = constant("video/mpeg", "mpeg", "mpg");
    public static final ContentType WEBM = constant("video/webm", "webm");
    public static final ContentType QUICKTIME = constant("video/quicktime", "mov");

    public static final ContentType WOFF = constant("font/woff", "woff");
    public static final ContentType WOFF2 = constant("font/woff2", "woff2");
    public static final ContentType TTF = constant("font/ttf", "ttf");
    public static final ContentType OTF = constant("font/otf", "otf");

    /** The constants, and old names that are still common, so that parsing them allocates nothing. */
    static final NameTable<ContentType> WELL_KNOWN = new NameTable<>(
            Stream.concat(
                            CONSTANTS.stream(),
                            Stream.of("application/javascript", "application/x-javascript", "image/x-icon")
                                    .map(ContentType::ofValid))
                    .toList(),
            ContentType::essence);

    private final String essence;
    private final int slash;
    private final Map<String, String> parameters;

    private ContentType(String essence, int slash, Map<String, String> parameters) {
        this.essence = essence;
        this.slash = slash;
        this.parameters = parameters;
    }

    /** Takes two lower-case tokens around a slash. As a constructor, a JSON mapper would call it with any text. */
    static ContentType ofValid(String essence) {
        return new ContentType(essence, essence.indexOf('/'), Map.of());
    }

    private static ContentType constant(String essence, String... extensions) {
        ContentType type = ofValid(essence);
        CONSTANTS.add(type);
        for (String extension : extensions) {
            BY_EXTENSION.put(extension, type);
        }
        return type;
    }

    /** Throws a {@link ValidationException} if a part is not a token. */
    public static ContentType of(String type, String subtype) {
        return ofValid(
                Ascii.toLowerCase(Checks.token("Media type", type) + '/' + Checks.token("Media subtype", subtype)));
    }

    /** As {@link #tryParse}, but throws a {@link ValidationException} for a malformed type or subtype. */
    public static ContentType parse(String value) {
        ContentType type = ContentTypeParser.parse(value);
        if (type == null) {
            throw new ValidationException(ContentTypeParser.whyRefused(value));
        }
        return type;
    }

    /** Reads a Content-Type value. A malformed parameter is skipped, and of a repeated one the first counts. */
    public static Optional<ContentType> tryParse(String value) {
        return Optional.ofNullable(ContentTypeParser.parse(value));
    }

    /** As {@link #tryParse}, but without the parameters, so that the result can equal a constant. */
    public static Optional<ContentType> fromHeader(String value) {
        return tryParse(value).map(ContentType::withoutParameters);
    }

    /** Looks up an extension in any case, with or without its dot. */
    public static Optional<ContentType> fromExtension(String extension) {
        String text = Ascii.toLowerCase(extension.trim());
        String bare = text.startsWith(".") ? text.substring(1) : text;
        ContentType constant = BY_EXTENSION.get(bare);
        return Optional.ofNullable(constant != null ? constant : FileTypes.of(bare));
    }

    /** Looks up the last extension of a file name or path. The name says nothing certain about an upload's content. */
    public static Optional<ContentType> fromFilename(String filename) {
        int dot = filename.lastIndexOf('.');
        return dot < 0 ? Optional.empty() : fromExtension(filename.substring(dot));
    }

    /**
     * Picks the offer that the client likes best (RFC 9110 §12.5.1). The most specific matching range gives an offer
     * its weight, and a weight of zero refuses it. At equal weight the more specific range wins, and then the earlier
     * offer.
     *
     * <p>A range's parameters must be the offer's too, except that {@code charset} counts only if the offer has one.
     * Unreadable ranges are skipped.
     *
     * @param accept the Accept value; null, or one with no readable range, accepts everything
     * @return empty if no offer is acceptable, which calls for a 406
     */
    public static Optional<ContentType> negotiate(@Nullable String accept, List<ContentType> offers) {
        return Optional.ofNullable(AcceptNegotiation.choose(accept == null ? "" : accept, offers));
    }

    /** Lists the constants. */
    public static List<ContentType> values() {
        return List.copyOf(CONSTANTS);
    }

    /** Lists the constants for which {@link #isTextBased} holds. */
    public static List<ContentType> textBased() {
        return constants(ContentType::isTextBased);
    }

    /** Lists the constants for which {@link #isJson} holds. */
    public static List<ContentType> json() {
        return constants(ContentType::isJson);
    }

    /** Lists the constants for which {@link #isXml} holds. */
    public static List<ContentType> xml() {
        return constants(ContentType::isXml);
    }

    /** Lists the constants for which {@link #isImage} holds. */
    public static List<ContentType> image() {
        return constants(ContentType::isImage);
    }

    /** Lists the constants for which {@link #isAudio} holds. */
    public static List<ContentType> audio() {
        return constants(ContentType::isAudio);
    }

    /** Lists the constants for which {@link #isVideo} holds. */
    public static List<ContentType> video() {
        return constants(ContentType::isVideo);
    }

    /** Lists the constants for which {@link #isMedia} holds. */
    public static List<ContentType> media() {
        return constants(ContentType::isMedia);
    }

    /** Lists the constants for which {@link #isFont} holds. */
    public static List<ContentType> font() {
        return constants(ContentType::isFont);
    }

    /** Lists the constants for which {@link #isForm} holds. */
    public static List<ContentType> form() {
        return constants(ContentType::isForm);
    }

    /** Lists the constants for which {@link #isBinary} holds. */
    public static List<ContentType> binary() {
        return constants(ContentType::isBinary);
    }

    private static List<ContentType> constants(Predicate<ContentType> question) {
        return CONSTANTS.stream().filter(question).toList();
    }

    /** Returns the part before the slash, in lower case. */
    public String type() {
        return essence.substring(0, slash);
    }

    /** Returns the part after the slash, in lower case. */
    public String subtype() {
        return essence.substring(slash + 1);
    }

    /** Returns {@code type/subtype} without parameters. */
    public String essence() {
        return essence;
    }

    /** Returns the subtype's suffix if it has one, else the subtype: {@code json} for JSON and for problem+json. */
    public String baseType() {
        return essence.substring(Math.max(slash, essence.lastIndexOf('+')) + 1);
    }

    /** Returns {@code json} or {@code xml} for such documents, else the {@link #type}, as {@code image} for SVG. */
    public String category() {
        return !isMedia() && (isJson() || isXml()) ? baseType() : type();
    }

    /** Returns the parameters in order, under lower-case names and without quotes. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Empty without a {@code charset} parameter, and for one that this JVM does not know. */
    public Optional<Charset> charset() {
        String label = parameters.get("charset");
        try {
            return label == null ? Optional.empty() : Optional.of(Charset.forName(Ascii.trim(label)));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** Returns the best guess where no charset is given: UTF-8 for text-based types, and empty for others. */
    public Optional<Charset> defaultCharset() {
        return isTextBased() ? Optional.of(UTF_8) : Optional.empty();
    }

    /** Adds or replaces a parameter; a name or value that no header can hold is a {@link ValidationException}. */
    public ContentType withParameter(String name, String value) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(
                Ascii.toLowerCase(Checks.token("Media type parameter name", name)),
                Checks.fieldValue("Media type parameter " + name, value));
        return withParameters(Collections.unmodifiableMap(changed));
    }

    public ContentType withCharset(Charset charset) {
        return withParameter("charset", charset.name());
    }

    public ContentType withoutParameters() {
        return parameters.isEmpty() ? this : requireNonNull(ContentTypeParser.parse(essence));
    }

    ContentType withParameters(Map<String, String> validated) {
        return new ContentType(essence, slash, validated);
    }

    /** Compares type and subtype in any case. Parameters do not count, on either side. */
    public boolean is(String mediaType) {
        return tryParse(mediaType).filter(that -> essence.equals(that.essence)).isPresent();
    }

    /**
     * Tells whether a media range covers this type: {@code image/*}, {@code application/*+json}, an exact type, or the
     * range of all types. Its parameters count as in {@link #negotiate}.
     */
    public boolean matches(String range) {
        return AcceptNegotiation.covers(range, this);
    }

    /** Any {@code text} type, and JSON, XML, scripts, YAML and URL-encoded forms. */
    public boolean isTextBased() {
        return hasType("text") || isJson() || isXml() || isScript() || MediaFamilies.isOtherText(this);
    }

    /** {@code application/json}, {@code text/json} and any {@code +json}. */
    public boolean isJson() {
        return essence.endsWith("+json") || essence.equals("application/json") || essence.equals("text/json");
    }

    /** {@code application/xml}, {@code text/xml} and any {@code +xml}. */
    public boolean isXml() {
        return essence.endsWith("+xml") || essence.equals("application/xml") || essence.equals("text/xml");
    }

    public boolean isImage() {
        return hasType("image");
    }

    public boolean isAudio() {
        return hasType("audio");
    }

    public boolean isVideo() {
        return hasType("video");
    }

    /** Image, audio or video. */
    public boolean isMedia() {
        return isImage() || isAudio() || isVideo();
    }

    /** Any {@code font} type, and the older {@code application} names for fonts. */
    public boolean isFont() {
        return hasType("font") || MediaFamilies.LEGACY_FONTS.contains(essence);
    }

    /** The two types that an HTML form is posted in. */
    public boolean isForm() {
        return essence.equals(FORM_URLENCODED.essence) || essence.equals(MULTIPART_FORM_DATA.essence);
    }

    /** Whatever is neither text-based nor multipart, unknown types included. SVG is not binary. */
    public boolean isBinary() {
        return !isTextBased() && !hasType("multipart");
    }

    /** JavaScript, under any of its names. */
    public boolean isScript() {
        return MediaFamilies.SCRIPTS.contains(essence);
    }

    /** ZIP, gzip, tar and the like. */
    public boolean isArchive() {
        return essence.endsWith("+zip") || MediaFamilies.ARCHIVES.contains(essence);
    }

    /** Text, and binary formats with no compression of their own. Not event streams, which compression would hold up. */
    public boolean isCompressible() {
        return isTextBased() ? !essence.equals(EVENT_STREAM.essence) : MediaFamilies.UNCOMPRESSED.contains(essence);
    }

    int slash() {
        return slash;
    }

    private boolean hasType(String type) {
        return slash == type.length() && essence.startsWith(type);
    }

    /** Returns the header value, such as {@code text/html;charset=UTF-8}. */
    @Override
    public String encode() {
        if (parameters.isEmpty()) {
            return essence;
        }
        StringBuilder text = new StringBuilder(essence);
        parameters.forEach(
                (name, value) -> text.append(';').append(name).append('=').append(Quoting.tokenOrQuoted(value)));
        return text.toString();
    }

    /** The order of the parameters does not count, nor does the case of the charset. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ContentType that
                && essence.equals(that.essence)
                && parameters.size() == that.parameters.size()
                && parameters.entrySet().stream()
                        .allMatch(entry -> that.hasParameter(entry.getKey(), entry.getValue()));
    }

    boolean hasParameter(String name, String value) {
        String own = parameters.get(name);
        return own != null && (name.equals("charset") ? Ascii.equalsIgnoreCase(own, value) : own.equals(value));
    }

    @Override
    public int hashCode() {
        return 31 * essence.hashCode() + parameters.keySet().hashCode();
    }

    @Override
    public String toString() {
        return encode();
    }
}
