package dev.httputil.content;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The common file extensions whose types have no constant in {@link ContentType}. */
final class FileTypes {
    /** Each line has a type and its extensions. Matroska keeps the older name, which is the one that browsers know. */
    private static final Map<String, ContentType> BY_EXTENSION = index("""
            application/msword doc
            application/vnd.ms-excel xls
            application/vnd.ms-powerpoint ppt pps
            application/vnd.ms-word.document.macroenabled.12 docm
            application/vnd.ms-excel.sheet.macroenabled.12 xlsm
            application/vnd.ms-excel.sheet.binary.macroenabled.12 xlsb
            application/vnd.ms-powerpoint.presentation.macroenabled.12 pptm
            application/vnd.openxmlformats-officedocument.wordprocessingml.template dotx
            application/vnd.openxmlformats-officedocument.spreadsheetml.template xltx
            application/vnd.openxmlformats-officedocument.presentationml.slideshow ppsx
            application/vnd.oasis.opendocument.text odt
            application/vnd.oasis.opendocument.spreadsheet ods
            application/vnd.oasis.opendocument.presentation odp
            application/vnd.oasis.opendocument.graphics odg
            application/vnd.visio vsd
            application/rtf rtf
            application/epub+zip epub
            application/postscript ps eps
            message/rfc822 eml
            application/mbox mbox
            text/vcard vcf vcard
            text/tab-separated-values tsv
            text/vtt vtt
            application/sql sql
            application/toml toml
            application/jsonl jsonl
            application/geo+json geojson
            application/gpx+xml gpx
            application/vnd.google-earth.kml+xml kml
            application/rdf+xml rdf
            application/xslt+xml xsl xslt
            application/vnd.apache.parquet parquet
            application/java-archive jar war ear
            application/vnd.android.package-archive apk
            application/vnd.rar rar
            application/x-bzip2 bz2
            application/x-xz xz
            application/zstd zst
            image/heic heic
            image/heif heif
            image/apng apng
            image/jxl jxl
            image/jp2 jp2
            image/vnd.adobe.photoshop psd
            audio/mp4 m4a m4b
            audio/x-matroska mka
            audio/webm weba
            audio/midi mid midi
            audio/x-aiff aif aiff
            audio/x-ms-wma wma
            video/x-msvideo avi
            video/x-matroska mkv
            video/ogg ogv
            video/3gpp 3gp
            video/x-ms-wmv wmv
            video/x-flv flv
            application/vnd.apple.mpegurl m3u8
            application/dash+xml mpd
            font/collection ttc
            application/vnd.ms-fontobject eot
            """);

    private FileTypes() {}

    static @Nullable ContentType of(String lowerCaseExtension) {
        return BY_EXTENSION.get(lowerCaseExtension);
    }

    private static Map<String, ContentType> index(String table) {
        Map<String, ContentType> types = new HashMap<>();
        table.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (int i = 1; i < words.length; i++) {
                types.put(words[i], ContentType.ofValid(words[0]));
            }
        });
        return Map.copyOf(types);
    }
}
