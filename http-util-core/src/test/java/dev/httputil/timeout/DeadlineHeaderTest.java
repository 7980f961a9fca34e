package dev.httputil.timeout;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeadlineHeaderTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EXPECT_WITHIN | 1.523            | PT1.523S
            EXPECT_WITHIN | ' 30\t'          | PT30S
            EXPECT_WITHIN | 2.               | PT2S
            EXPECT_WITHIN | .25              | PT0.25S
            EXPECT_WITHIN | 007.0000000019   | PT7.000000001S
            EXPECT_WITHIN | 0                | PT0S
            EXPECT_WITHIN | 0.000            | PT0S
            EXPECT_WITHIN | 5.0,0.2          | PT0.2S
            EXPECT_WITHIN | 5, soon, 3,      | PT3S
            ENVOY         | 1500             | PT1.5S
            ENVOY         | 0,900,15000      | PT0.9S
            GRPC_TIMEOUT  | 99999999H        | PT99999999H
            GRPC_TIMEOUT  | 2M               | PT2M
            GRPC_TIMEOUT  | 2S               | PT2S
            GRPC_TIMEOUT  | 2m               | PT0.002S
            GRPC_TIMEOUT  | 2u               | PT0.000002S
            GRPC_TIMEOUT  | 2n               | PT0.000000002S
            GRPC_TIMEOUT  | 0m               | PT0S
            GRPC_TIMEOUT  | 1M, 5S           | PT5S
            """)
    void readsTheTime(DeadlineHeader header, String value, Duration time) {
        assertThat(header.tryParse(value)).contains(time);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EXPECT_WITHIN | .
            EXPECT_WITHIN | 1.2.3
            EXPECT_WITHIN | 0,500
            EXPECT_WITHIN | 5s
            ENVOY         | 0
            ENVOY         | 1.5
            GRPC_TIMEOUT  | 5
            GRPC_TIMEOUT  | S
            GRPC_TIMEOUT  | 5s
            GRPC_TIMEOUT  | 5 S
            GRPC_TIMEOUT  | 1.5S
            GRPC_TIMEOUT  | -1S
            GRPC_TIMEOUT  | 123456789S
            """)
    void findsNoTimeInWhatBreaksItsGrammar(DeadlineHeader header, String value) {
        assertThat(header.tryParse(value)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", ",", "-1", "+1", "1e3", "NaN", "Infinity", "0x10", "١٢", "1 2"})
    void noHeaderTakesWhatOnlyJavaCallsANumber(String value) {
        assertThat(DeadlineHeader.values())
                .allSatisfy(header -> assertThat(header.tryParse(value)).isEmpty());
    }

    @ParameterizedTest
    @EnumSource(names = {"EXPECT_WITHIN", "ENVOY"})
    void aHugeNumberIsALongTime(DeadlineHeader header) {
        assertThat(header.tryParse("9".repeat(60)).orElseThrow()).isGreaterThan(Duration.ofDays(3650));
    }

    @Test
    void anOverlongValueIsNotRead() {
        assertThat(DeadlineHeader.ENVOY.tryParse("1,".repeat(1_000_000))).isEmpty();
    }
}
