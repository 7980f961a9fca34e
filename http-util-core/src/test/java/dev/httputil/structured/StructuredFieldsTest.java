package dev.httputil.structured;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.header.Headers;
import dev.httputil.header.HttpHeader;
import dev.httputil.header.TypedHeader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructuredFieldsTest {
    private static final StructuredItem ONE = StructuredItem.of(1);

    @Test
    void eachValueAnswersAsItsOwnTypeAlone() {
        List<StructuredItem> members = StructuredList.parse(
                        "-42, 1.50, ?0, @-1, :AQI=:, \"a\\\"b\", a:b/c, %\"%c3%a9%25\", (1 1)")
                .members();

        assertThat(members)
                .map(item -> Stream.of(
                                item.asLong(),
                                item.asDecimal(),
                                item.asBoolean(),
                                item.asDate(),
                                item.asBytes().map(bytes -> List.of(bytes[0], bytes[1])),
                                item.asString(),
                                item.asToken(),
                                item.asDisplayString(),
                                item.asInnerList())
                        .<Object>flatMap(Optional::stream)
                        .toList())
                .containsExactly(
                        List.of(-42L),
                        List.of(new BigDecimal("1.5")),
                        List.of(false),
                        List.of(Instant.ofEpochSecond(-1)),
                        List.of(List.of((byte) 1, (byte) 2)),
                        List.of("a\"b"),
                        List.of("a:b/c"),
                        List.of("é%"),
                        List.of(List.of(ONE, ONE)));
    }

    @Test
    void aDictionaryKeepsTheLastValueInTheFirstPlace() {
        StructuredDictionary priority = StructuredDictionary.parse("u=5, i;a;b=2;a=1,\tu=1");

        assertThat(priority).hasToString("u=1, i;a=1;b=2");
        assertThat(priority.members()).isUnmodifiable().containsOnlyKeys("u", "i");
        assertThat(priority.get("i").flatMap(StructuredItem::asBoolean)).contains(true);
        assertThat(priority.get("i").flatMap(item -> item.param("a"))).contains(ONE);
        assertThat(priority.get("i").orElseThrow().params()).isUnmodifiable().containsOnlyKeys("a", "b");
        assertThat(priority.get("U")).isEmpty();
    }

    @Test
    void isBuiltFromParts() {
        StructuredItem inner = StructuredItem.ofInnerList(
                        List.of(StructuredItem.ofString("a\\"), StructuredItem.ofToken("*b")))
                .withParam("at", StructuredItem.of(Instant.ofEpochMilli(1999)))
                .withParam("on", StructuredItem.of(true));

        assertThat(StructuredDictionary.of("a", ONE)
                        .with("b", StructuredItem.ofDisplayString("\"é\n"))
                        .with("a", inner))
                .hasToString("a=(\"a\\\\\" *b);at=@1;on, b=%\"%22%c3%a9%0a\"");
        assertThat(StructuredList.of(ONE, StructuredItem.of(true))).hasToString("1, ?1");
        assertThat(StructuredList.of().encode()).isEmpty();
        assertThat(StructuredDictionary.parse(" ")).isEqualTo(StructuredDictionary.of(Map.of()));
    }

    @Test
    void bytesAreCopiedBothWays() {
        byte[] bytes = {1};
        StructuredItem item = StructuredItem.of(bytes);
        bytes[0] = 2;
        item.asBytes().orElseThrow()[0] = 3;

        assertThat(item).hasToString(":AQ==:").isEqualTo(StructuredItem.parse(":AQ:"));
    }

    @ParameterizedTest
    @CsvSource({
        "100, 100.0",
        "0.0025, 0.002",
        "0.0035, 0.004",
        "-0.0005, 0.0",
        "0.00051, 0.001",
        "1E-999999999, 0.0",
        "-999999999999.9994, -999999999999.999"
    })
    void roundsADecimalHalfToEven(BigDecimal number, String written) {
        assertThat(StructuredItem.of(number)).hasToString(written).isEqualTo(StructuredItem.parse(written));
    }

    @Test
    void refusesWhatCouldNotBeWritten() {
        StructuredItem inner = StructuredItem.ofInnerList(List.of());

        assertRefused(() -> StructuredItem.of(1_000_000_000_000_000L), "15 digits");
        assertRefused(() -> StructuredItem.of(Instant.MIN), "15 digits");
        assertRefused(() -> StructuredItem.of(new BigDecimal("-999999999999.9995")), "12 digits");
        assertRefused(() -> StructuredItem.of(new BigDecimal("1E999999999")), "12 digits");
        assertRefused(() -> StructuredItem.ofString("aé"), "offset 1", "display string");
        assertRefused(() -> StructuredItem.ofToken(""), "offset 0");
        assertRefused(() -> StructuredItem.ofToken("1"), "offset 0");
        assertRefused(() -> StructuredItem.ofToken("a b"), "offset 1");
        assertRefused(() -> StructuredItem.ofDisplayString("\ud800"), "surrogate");
        assertRefused(() -> StructuredItem.ofInnerList(List.of(ONE, inner)), "another inner list");
        assertRefused(() -> ONE.withParam("a", inner), "parameter a");
        assertRefused(() -> ONE.withParam("a", ONE.withParam("b", ONE)), "parameter a");
        assertRefused(() -> ONE.withParam("", ONE), "offset 0");
        assertRefused(() -> StructuredDictionary.of("aB", ONE), "offset 1");
        assertRefused(() -> StructuredDictionary.of("z", ONE).with("1", ONE), "offset 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,                | ends at offset 2: expected an item
            a b               | offset 2: expected a comma
            a;B               | offset 2: expected a lower-case letter
            (a,b)             | offset 2: expected a space or a closing parenthesis
            ((a))             | offset 1: expected an item
            -                 | offset 1: expected a digit
            1234567890123456  | offset 15: expected at most 15 digits
            1234567890123.0   | offset 13: expected at most 12 digits
            1.2345            | offset 5: expected at most 3 digits
            "a\\b"            | offset 3: expected a quote or a backslash
            "a                | ends at offset 2: expected printable ASCII or a closing quote
            :YQ               | offset 3: expected a closing colon
            :Y Q:             | offset 1: expected base64
            ?2                | offset 1: expected 0 or 1
            @1.5              | offset 2: expected a comma
            %a                | offset 1: expected a quote
            %"%C3%a9"         | offset 3: expected a hexadecimal digit in lower case
            %"%c3%aA"         | offset 7: expected a hexadecimal digit in lower case
            %"%c3"            | offset 2: expected UTF-8
            """)
    void oneFaultFailsTheWholeValue(String value, String reason) {
        assertRefused(() -> StructuredList.parse(value), "Structured list", reason);
        assertThat(StructuredList.tryParse(value)).isEmpty();
    }

    @Test
    void anItemIsOneValueBetweenSpaces() {
        assertThat(StructuredItem.tryParse("  1 ")).contains(ONE);
        assertThat(Stream.of("", "\t1", "1\t", "1, 1", "(1)"))
                .allMatch(text -> StructuredItem.tryParse(text).isEmpty());
    }

    @Test
    void equalValuesAreWrittenAlike() {
        assertThat(StructuredList.tryParse("01,a").orElseThrow())
                .isEqualTo(StructuredList.parse("1, a"))
                .hasSameHashCodeAs(StructuredList.parse("1, a"))
                .isNotEqualTo(StructuredList.parse("1.0, a"))
                .isNotEqualTo(StructuredList.parse("1, \"a\""));
        assertThat(StructuredDictionary.parse("a, b")).isNotEqualTo(StructuredDictionary.parse("b, a"));
    }

    @Test
    void aTypedHeaderReadsAllLinesAsOne() {
        TypedHeader<StructuredDictionary> priority =
                TypedHeader.of(HttpHeader.PRIORITY, StructuredDictionary::parse, StructuredDictionary::encode);
        Headers headers = Headers.allowingDuplicates()
                .set(priority, StructuredDictionary.of("u", ONE))
                .add("priority", "i");

        assertThat(headers.get(priority)).contains(StructuredDictionary.parse("u=1, i"));
        assertRefused(() -> headers.add("Priority", "U").get(priority), "Malformed Priority header", "offset 8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            z=( 1  2 )            | z=(1 2)
            a=1; b;  c=2          | a=1;b;c=2
            a=999999999999999     | a=999999999999999
            a=-999999999999999    | a=-999999999999999
            a=-999999999999.5     | a=-999999999999.5
            a=:YWI:, b=:YQ=:      | a=:YWI=:, b=:YQ==:
            a=%"b%20%0a"          | a=%"b %0a"
            """)
    void readsUpToTheEdgesOfTheSyntax(String value, String canonical) {
        assertThat(StructuredDictionary.tryParse(value).map(StructuredDictionary::encode))
                .contains(canonical);
    }
}
