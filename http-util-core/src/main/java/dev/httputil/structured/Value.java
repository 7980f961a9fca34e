package dev.httputil.structured;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.httputil.ValidationException;
import dev.httputil.internal.Chars;
import dev.httputil.internal.Checks;
import dev.httputil.internal.Quoting;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;

/** The types that an item's value can have, each with what it may hold and how it is written (RFC 9651 §4.1). */
sealed interface Value {

    String encode();

    record Whole(long number) implements Value {
        static final int MAX_DIGITS = 15;
        private static final long MAX = 999_999_999_999_999L;

        public Whole {
            if (number < -MAX || number > MAX) {
                throw new ValidationException("Structured integer or date has more than 15 digits");
            }
        }

        @Override
        public String encode() {
            return Long.toString(number);
        }
    }

    record Decimal(BigDecimal number) implements Value {
        static final int MAX_WHOLE_DIGITS = 12;
        static final int MAX_FRACTION_DIGITS = 3;

        private static final BigDecimal ROUNDS_TO_ZERO = new BigDecimal("0.0005");
        private static final BigDecimal ROUNDS_TOO_HIGH = new BigDecimal("999999999999.9995");

        /** Compares before it rounds, since rounding a number such as 1E-999999999 takes minutes. */
        static Decimal rounded(BigDecimal number) {
            if (number.abs().compareTo(ROUNDS_TOO_HIGH) >= 0) {
                throw new ValidationException("Structured decimal has more than 12 digits before the point");
            }
            BigDecimal shortest = number.abs().compareTo(ROUNDS_TO_ZERO) <= 0
                    ? BigDecimal.ZERO
                    : number.setScale(MAX_FRACTION_DIGITS, RoundingMode.HALF_EVEN)
                            .stripTrailingZeros();
            return new Decimal(shortest.setScale(Math.max(shortest.scale(), 1), RoundingMode.UNNECESSARY));
        }

        @Override
        public String encode() {
            return number.toPlainString();
        }
    }

    record Bool(boolean truth) implements Value {
        static final Bool TRUE = new Bool(true);

        @Override
        public String encode() {
            return truth ? "?1" : "?0";
        }
    }

    record Date(Whole seconds) implements Value {
        @Override
        public String encode() {
            return '@' + seconds.encode();
        }
    }

    record Bytes(String base64) implements Value {
        static Bytes of(byte[] bytes) {
            return new Bytes(Base64.getEncoder().encodeToString(bytes));
        }

        byte[] toArray() {
            return Base64.getDecoder().decode(base64);
        }

        @Override
        public String encode() {
            return ':' + base64 + ':';
        }
    }

    record Text(String text) implements Value {
        static Text checked(String text) {
            return new Text(Checks.all(
                    "Structured string", text, Chars.PRINTABLE, "printable ASCII; a display string holds any text"));
        }

        @Override
        public String encode() {
            return Quoting.quoted(text);
        }
    }

    record Token(String text) implements Value {
        static boolean startsWith(char c) {
            return c == '*' || Chars.is(c, Chars.LETTER);
        }

        static Token checked(String text) {
            if (text.isEmpty() || !startsWith(text.charAt(0))) {
                throw new ValidationException(Checks.unexpected("Structured token", text, 0, "a letter or a star"));
            }
            return new Token(Checks.all(
                    "Structured token", text, Chars.STRUCTURED_TOKEN, "a letter, a digit or one of !#$%&'*+-.^_`|~:/"));
        }

        @Override
        public String encode() {
            return text;
        }
    }

    record DisplayText(String text) implements Value {
        static DisplayText checked(String text) {
            if (!UTF_8.newEncoder().canEncode(Checks.length("Structured display string", text))) {
                throw new ValidationException("Structured display string has half of a surrogate pair");
            }
            return new DisplayText(text);
        }

        /** Unlike a URI's, these escapes must be in lower case. */
        @Override
        public String encode() {
            StringBuilder written = new StringBuilder("%\"");
            for (byte octet : text.getBytes(UTF_8)) {
                if (octet != '%' && octet != '"' && Chars.is((char) octet, Chars.PRINTABLE)) {
                    written.append((char) octet);
                } else {
                    written.append('%').append(HexFormat.of().toHexDigits(octet));
                }
            }
            return written.append('"').toString();
        }
    }

    record InnerList(List<StructuredItem> items) implements Value {
        @Override
        public String encode() {
            return items.stream().map(StructuredItem::encode).collect(Collectors.joining(" ", "(", ")"));
        }
    }
}
