package dev.httputil.auth;

import dev.httputil.internal.Ascii;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Cursor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Commas separate both challenges and their parameters, so each element is told apart by what follows its first token.
 *
 * <pre>
 * WWW-Authenticate = #challenge
 * challenge        = auth-scheme [ 1*SP ( token68 / #auth-param ) ]
 * auth-param       = token BWS "=" BWS ( token / quoted-string )
 * </pre>
 */
final class ChallengeParser {
    private final String text;
    private final Cursor cursor;
    private final List<Challenge> challenges = new ArrayList<>();

    /** The parameters of the last challenge, which sees what is added here; null while none can take any. */
    private @Nullable Map<String, String> openParams;

    private ChallengeParser(String text) {
        this.text = text;
        this.cursor = new Cursor(text);
    }

    static List<Challenge> parse(String text) {
        ChallengeParser parser = new ChallengeParser(text);
        do {
            parser.element();
            parser.cursor.skipToUnquoted(',', ',');
        } while (parser.cursor.take(','));
        return List.copyOf(parser.challenges);
    }

    static int token68End(String text, int from) {
        int end = Chars.span(text, from, text.length(), Chars.TOKEN68);
        while (end > from && end < text.length() && text.charAt(end) == '=') {
            end++;
        }
        return end;
    }

    private void element() {
        cursor.skipBlanks();
        String word = cursor.token();
        int wordEnd = cursor.position();
        if (word.isEmpty() || param(word)) {
            return;
        }
        if (cursor.position() == wordEnd && !atElementEnd()) {
            return;
        }
        String token68 = token68();
        openParams = token68 == null ? new LinkedHashMap<>() : null;
        challenges.add(new Challenge(word, token68, openParams == null ? Map.of() : openParams));
        param(cursor.token());
    }

    /** Reads the value of {@code name} if an equals sign is next. */
    private boolean param(String name) {
        cursor.skipBlanks();
        if (!cursor.take('=')) {
            return false;
        }
        String value = cursor.valueBefore(',', ',');
        if (openParams != null && !name.isEmpty() && Chars.all(value, Chars.FIELD_VALUE)) {
            openParams.putIfAbsent(Ascii.toLowerCase(name), value);
        }
        return true;
    }

    private @Nullable String token68() {
        int start = cursor.position();
        int end = token68End(text, start);
        cursor.moveTo(end);
        cursor.skipBlanks();
        if (end > start && atElementEnd()) {
            return text.substring(start, end);
        }
        cursor.moveTo(start);
        return null;
    }

    private boolean atElementEnd() {
        return cursor.atEnd() || cursor.at(',');
    }
}
