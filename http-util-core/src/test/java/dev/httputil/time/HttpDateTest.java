package dev.httputil.time;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.testing.ParserContract;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpDateTest {
    /** A blank in front keeps the same date from being read by position. */
    @Test
    void theUsualLayoutsReadAsTheGeneralAlgorithmReadsThem() {
        Random random = new Random(7);
        List<String> layouts = List.of(
                "Wed, 05 Mar 2031 06:07:08 GMT",
                "Wed, 5 Mar 1601 06:07:08 GMT",
                "Wed, 29-Feb-68 06:07:08 GMT",
                "Wed, 5-Mar-70 23:59:59 GMT");
        for (int round = 0; round < 20_000; round++) {
            char[] date = layouts.get(round % 4).toCharArray();
            date[random.nextInt(date.length)] = "0123456789 -:,aM".charAt(random.nextInt(16));
            String text = new String(date);

            assertThat(HttpDate.tryParse(text)).as(text).isEqualTo(HttpDate.tryParse(' ' + text));
            assertThat(HttpDate.tryParseCookieDate(text)).as(text).isEqualTo(HttpDate.tryParseCookieDate(' ' + text));
        }
    }

    private static final Instant DATE = Instant.parse("2031-03-05T06:07:08Z");

    @Test
    void writesATwoDigitDay() {
        assertThat(HttpDate.format(DATE.plusMillis(999))).isEqualTo("Wed, 05 Mar 2031 06:07:08 GMT");
        assertThat(HttpDate.format(Instant.parse("0001-10-10T10:10:10Z"))).isEqualTo("Wed, 10 Oct 0001 10:10:10 GMT");
    }

    @Test
    void refusesToWriteAYearOfFiveDigits() {
        assertRefused(() -> HttpDate.format(Instant.parse("+10000-01-01T00:00:00Z")), "9999");
        assertRefused(() -> HttpDate.format(Instant.MIN), "0000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Wed, 05 Mar 2031 06:07:08 GMT",
                "Wednesday, 05-Mar-31 06:07:08 GMT",
                "Wed Mar  5 06:07:08 2031",
                "Wed, 05-Mar-2031 06:07:08 GMT",
                "Wed, 5 Mar 2031 06:07:08 -0000",
                "  wed, 5 MARCH 2031 6:7:8 utc ",
                "Mon, 05 Mar 2031 06:07:08 GMT",
                "05 Mar 2031 06:07:08.250 Z",
                "Wed, 05 Mar 2031 07:07:08 +0100",
                "Wed, 05 Mar 2031 11:37:08 +05:30",
                "Wed, 05 Mar 2031 08:07:08 +02",
                "Wed Mar 05 2031 01:07:08 GMT-0500 (EST)",
                "Wed Mar 05 01:07:08 EST 2031",
                "Wed Mar 5 07:07:08 2031 +0100",
                "Tue, 04 Mar 2031 22:07:08 PST",
                "Tue, 04 Mar 2031 22:07:08, PST",
                "Wed Mar 05 06:07:08 +0000 2031",
                "Tue Mar 04 22:07:08 -0800 2031",
                "Wed Mar 05 07:07:08 GMT+01:00 2031",
                "07:07:08 05-Mar-2031 +0100",
                "05 Mar 2031 05:07:08-0100",
                "05 Mar 2031 06:07:08Z",
                "Wed, 05 Mar 2031 06:07:08 GMT; length=12"
            })
    void readsTheStandardFormsAndSloppyOnes(String text) {
        assertThat(HttpDate.tryParse(text)).contains(DATE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "0",
                "-1",
                "Wed, 05 Mar 2031",
                "Wed, 00 Mar 2031 06:07:08 GMT",
                "Wed, 29 Feb 2031 06:07:08 GMT",
                "Wed, 31 Apr 2031 06:07:08 GMT",
                "Wed, 05 Mar 2031 24:00:00 GMT",
                "Wed, 05 Mar 2031 06:60:08 GMT",
                "Wed, 05 Mar 2031 06:07:61 GMT",
                "Wed, 05 Mrz 2031 06:07:08 GMT",
                "Wed, 05 Mar 203 06:07:08 GMT",
                "Wed, 05 Mar 2031 06:07:08 CET",
                "Wed, 05 Mar 2031 06:07:08 +2400",
                "Wed, 05 Mar 2031 06:07:08 +0160",
                "Fri, 31 Dec 9999 23:59:59 -0100"
            })
    void refusesWhatIsNoDate(String text) {
        assertThat(HttpDate.tryParse(text)).isEmpty();
        assertRefused(() -> HttpDate.parse(text), "expected the form");
    }

    @Test
    void readsEdgesOfTheCalendar() {
        assertThat(HttpDate.parse("Sun, 29 Feb 2032 23:59:60 GMT")).isEqualTo("2032-02-29T23:59:59Z");
        assertThat(HttpDate.parse("01-Jan-70 00:00:00")).isEqualTo(Instant.EPOCH);
        assertThat(HttpDate.parse("31-Jan-99 00:00:00")).isEqualTo("1999-01-31T00:00:00Z");
        assertThat(HttpDate.tryParse("32 Jan 2032 00:00:00")).isEmpty();
        assertThat(HttpDate.parse("01-Jan-69 00:00:00")).isEqualTo("2069-01-01T00:00:00Z");
        assertThat(HttpDate.parse("Mon, 01 Jan 0001 00:00:00 GMT")).isEqualTo("0001-01-01T00:00:00Z");
    }

    @Test
    void theFixedLayoutsShortcutAgreesWithTheGeneralPathOnAnyOneChange() {
        String date = "Wed, 05 Mar 2031 06:07:08 GMT";
        for (int position = 0; position < date.length(); position++) {
            for (char c : "09/:- ,aE".toCharArray()) {
                ParserContract.DATE.check(date.substring(0, position) + c + date.substring(position + 1));
            }
        }
        ParserContract.DATE.check("Jan, 05 Mar 2031 06:07:08 GMT");
    }

    @Test
    void cookieDatesIgnoreTheZoneAndStartIn1601() {
        assertThat(HttpDate.tryParseCookieDate("Wed, 05 Mar 2031 06:07:08 +0500"))
                .contains(DATE);
        assertThat(HttpDate.tryParseCookieDate("Sun, 31 Dec 1600 23:59:59 GMT")).isEmpty();
        assertThat(HttpDate.tryParseCookieDate("1 Jan 1601 00:00:00")).contains(Instant.parse("1601-01-01T00:00:00Z"));
    }
}
