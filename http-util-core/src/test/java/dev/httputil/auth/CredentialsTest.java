package dev.httputil.auth;

import static dev.httputil.testing.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CredentialsTest {
    @Test
    void basicEncodesAsLatin1UnlessToldOtherwise() {
        assertThat(BasicAuth.of("username", "secret123").encode()).isEqualTo("Basic dXNlcm5hbWU6c2VjcmV0MTIz");
        assertThat(BasicAuth.of("kit", "é").encode()).isEqualTo("Basic a2l0Ouk=");
        assertThat(BasicAuth.of("kit", "é", UTF_8).encode()).isEqualTo("Basic a2l0OsOp");
    }

    @ParameterizedTest
    @CsvSource({
        "Basic a2l0OsOp,kit,é",
        "Basic a2l0Ouk=,kit,é",
        "Basic a2l0OmE6Yg==,kit,a:b",
        "Basic a2l0OmE6Yg,kit,a:b",
        "' bASIC   a2l0Og== ',kit,''",
        "Basic OnB3,'',pw",
        "Basic az4+Oj8/Pw==,k>>,???"
    })
    void basicDecodes(String value, String login, String password) {
        assertThat(BasicAuth.decode(value)).returns(login, BasicAuth::login).returns(password, BasicAuth::password);
    }

    @Test
    void basicDecodesInAGivenCharsetWithoutReplacing() {
        assertThat(BasicAuth.decode("Basic a2l0OsOp", ISO_8859_1).password()).isEqualTo("Ã©");
        assertRefused(() -> BasicAuth.decode("Basic a2l0Ouk=", UTF_8), "not valid UTF-8");
    }

    @ParameterizedTest
    @CsvSource({
        "Basic %%%,offset 6: expected Base64",
        "Basic a2l0 a2l0,U+0020 at offset 10",
        "Basic a2l0,no colon",
        "Basic a2l0O,length or padding",
        "Basic a2l0OmEK,U+000A at offset 1",
        "Basic,ends at offset 5",
        "Basic:a2l0,offset 5",
        "Bearer a2l0,another scheme",
        "a2l0OmE=,another scheme"
    })
    void basicRefusesMalformedValuesWithoutQuotingThem(String value, String reason) {
        assertRefused(() -> BasicAuth.decode(value), reason)
                .hasMessageNotContainingAny("a2l0", "kit")
                .hasNoCause();
    }

    @Test
    void basicRefusesWhatItCannotSend() {
        assertRefused(() -> BasicAuth.of("user:name", "x"), "colon at offset 4");
        assertRefused(() -> BasicAuth.of(":", "x"), "colon at offset 0");
        assertRefused(() -> BasicAuth.of("a\u007f", "x"), "login", "U+007F");
        assertRefused(() -> BasicAuth.of("user", "abпароль"), "password", "offset 2", "ISO-8859-1")
                .hasMessageNotContaining("п");
        assertRefused(() -> BasicAuth.of("user", "\ud800", UTF_8), "offset 0");
        assertThat(BasicAuth.decode(BasicAuth.of("user", "п л", UTF_8).encode()).password())
                .isEqualTo("п л");
    }

    @ParameterizedTest
    @CsvSource({"bEARER   t0k,t0k", "Bearer key:Zm9v,key:Zm9v", "Bearer Zm8=,Zm8=", "' Bearer\tt0k ',t0k"})
    void bearerDecodes(String value, String token) {
        assertThat(BearerAuth.decode(value).token()).isEqualTo(token);
        assertThat(BearerAuth.of(token).encode()).isEqualTo("Bearer " + token);
    }

    @Test
    void bearerRefusesWithTheOffsetAndNotTheToken() {
        assertRefused(() -> BearerAuth.of("s3cret\n"), "U+000A at offset 6").hasMessageNotContaining("s3cret");
        assertRefused(() -> BearerAuth.of("s3creté"), "offset 6").hasMessageNotContaining("é");
        assertRefused(() -> BearerAuth.of(""), "empty");
        assertRefused(() -> BearerAuth.decode("Bearer a b"), "U+0020");
        assertRefused(() -> BearerAuth.decode("Bearer "), "ends at offset 7");
        assertRefused(() -> BearerAuth.decode("Bearers3cret"), "another scheme").hasMessageNotContaining("s3cret");
    }

    @Test
    void credentialsMatchOnlyExactly() {
        BearerAuth bearer = BearerAuth.of("abab");
        BasicAuth basic = BasicAuth.of("kit", "");

        assertThat(Stream.of("abab", "ab", "ababab", "abaB", "").filter(bearer::matches))
                .containsExactly("abab");
        assertThat(bearer)
                .isEqualTo(BearerAuth.of("abab"))
                .hasSameHashCodeAs(BearerAuth.of("abab"))
                .isNotEqualTo(BearerAuth.of("x"));
        assertThat(basic.matches("kit", "")).isTrue();
        assertThat(basic.matches("kit", "x")).isFalse();
        assertThat(basic.matches("kat", "")).isFalse();
        assertThat(basic).isEqualTo(BasicAuth.of("kit", "", UTF_8)).isNotEqualTo(BasicAuth.of("kit", "x"));
    }

    @Test
    void toStringHidesEverything() {
        assertThat(BearerAuth.of("s3cret")).hasToString("Bearer <redacted>");
        assertThat(BasicAuth.of("api-key", "s3cret")).hasToString("Basic <redacted>");
    }

    @Test
    void schemesAreFoundByNameAndInHeaders() {
        assertThat(AuthScheme.fromString(" basic ")).isSameAs(AuthScheme.BASIC);
        assertThat(AuthScheme.fromHeader(" bearer token123")).contains(AuthScheme.BEARER);
        assertThat(AuthScheme.fromHeader("Bearertoken")).isEmpty();
        assertThat(AuthScheme.fromHeader("")).isEmpty();
        assertRefused(() -> AuthScheme.fromString("s3cret"), "Basic, Bearer").hasMessageNotContaining("s3cret");
    }

    @Test
    void schemesKnowTheirKind() {
        assertThat(AuthScheme.values())
                .filteredOn(AuthScheme::isTokenBased)
                .extracting(AuthScheme::encode)
                .containsExactly("Bearer", "DPoP", "GNAP", "OAuth", "PrivateToken");
        assertThat(AuthScheme.values())
                .filteredOn(AuthScheme::isPasswordBased)
                .extracting(AuthScheme::encode)
                .containsExactly("Basic", "Digest", "SCRAM-SHA-1", "SCRAM-SHA-256");
        assertThat(AuthScheme.values())
                .filteredOn(AuthScheme::isChallengeBased)
                .extracting(AuthScheme::encode)
                .containsExactly(
                        "Basic", "Digest", "HOBA", "Mutual", "Negotiate", "NTLM", "SCRAM-SHA-1", "SCRAM-SHA-256");
    }
}
