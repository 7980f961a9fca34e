package dev.httputil.auth;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChallengeTest {
    @Test
    void tellsChallengesFromParameters() {
        List<Challenge> challenges = Challenge.parseAll("Negotiate, Basic realm=\"x, y z\", Bearer scope=read");

        assertThat(challenges).map(Challenge::scheme).containsExactly("Negotiate", "Basic", "Bearer");
        assertThat(challenges.get(1).param("REALM")).contains("x, y z");
        assertThat(challenges.get(2).params()).containsExactly(entry("scope", "read"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    basic REALM = "a" , realm=b,, charset=UTF-8 | Basic realm="a", charset="UTF-8"
                    Negotiate YII= , x=y, NTLM                  | Negotiate YII=, NTLM
                    Newauth title="a \\"b\\"", ???, type=1      | Newauth title="a \\"b\\"", type="1"
                    Bearer realm=https://example.com/a          | Bearer realm="https://example.com/a"
                    Basic realm="open                           | Basic realm="open"
                    x=y, Basic, realm=a                         | Basic realm="a"
                    Digest stale="true", algorithm=MD5, qop=a   | Digest stale=true, algorithm=MD5, qop="a"
                    """)
    void readsWhatServersSend(String value, String expected) {
        assertThat(Challenge.parseAll(value).stream().map(Challenge::encode).collect(Collectors.joining(", ")))
                .isEqualTo(expected);
    }

    @Test
    void aBadParameterCostsOnlyItself() {
        assertThat(Challenge.parseAll("Basic a=\"\n\", realm=r").get(0).params())
                .containsOnlyKeys("realm");
    }

    @Test
    void blankIsNoChallengeAndJunkIsMalformed() {
        assertThat(Challenge.parseAll(" ")).isEmpty();
        assertRefused(() -> Challenge.parseAll(" realm=x"), "offset 1");
        assertRefused(() -> Challenge.parseAll("a/b"), "scheme");
    }

    @Test
    void writesQuotedParameters() {
        assertThat(Challenge.basic("a\"b").encode()).isEqualTo("Basic realm=\"a\\\"b\", charset=\"UTF-8\"");
        assertThat(Challenge.bearer("r").withParam("error", "invalid_token"))
                .hasToString("Bearer realm=\"r\", error=\"invalid_token\"");
        assertRefused(() -> Challenge.bearer("a\r\nb"), "realm", "offset 1");
        assertRefused(() -> Challenge.of("a b"), "scheme");
    }

    @Test
    void opaqueDataIsCheckedAndHidden() {
        Challenge challenge = Challenge.of(AuthScheme.NEGOTIATE).withToken68("YQ==");

        assertThat(challenge.token68()).contains("YQ==");
        assertThat(challenge).hasToString("Negotiate <redacted>").isNotEqualTo(Challenge.of("Negotiate"));
        assertRefused(() -> challenge.withToken68("a=b"), "offset 2");
        assertRefused(() -> challenge.withToken68(""), "offset 0");
    }

    @Test
    void schemesCompareInAnyCase() {
        assertThat(Challenge.of("abc")).isEqualTo(Challenge.of("ABC")).hasSameHashCodeAs(Challenge.of("ABC"));
        assertThat(Challenge.bearer("a")).isNotEqualTo(Challenge.bearer("b"));
    }
}
