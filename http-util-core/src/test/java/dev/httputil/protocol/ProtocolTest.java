package dev.httputil.protocol;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {
    private static String methods(Predicate<HttpMethod> question) {
        return Arrays.stream(HttpMethod.values())
                .filter(question)
                .map(HttpMethod::encode)
                .collect(Collectors.joining(" "));
    }

    private static String schemes(Predicate<Scheme> question) {
        return Arrays.stream(Scheme.values())
                .filter(question)
                .map(Scheme::toString)
                .collect(Collectors.joining(" "));
    }

    @Test
    void methodsAnswerAsRfc9110Does() {
        assertThat(methods(HttpMethod::isSafe))
                .isEqualTo("GET HEAD OPTIONS TRACE")
                .isEqualTo(methods(HttpMethod::isReadOnly));
        assertThat(methods(HttpMethod::isIdempotent)).isEqualTo("GET HEAD PUT DELETE OPTIONS TRACE");
        assertThat(methods(HttpMethod::isCacheable)).isEqualTo("GET HEAD");
        assertThat(methods(HttpMethod::isWriteOnly)).isEqualTo("POST PUT DELETE CONNECT PATCH");
        assertThat(methods(HttpMethod::usuallyHasBody)).isEqualTo("POST PUT PATCH");
        assertThat(methods(HttpMethod::allowsBody)).isEqualTo("POST PUT DELETE PATCH");
        assertThat(HttpMethod.GET.description()).isEqualTo("Fetch a representation of the resource.");
    }

    @Test
    void methodsAreFoundInAnyCaseButValidInOne() {
        assertThat(HttpMethod.tryFromString(" post ")).contains(HttpMethod.POST);
        assertThat(HttpMethod.isValid("POST")).isTrue();
        assertThat(HttpMethod.isValid("post")).isFalse();
        assertThat(HttpMethod.isValid("")).isFalse();
        assertRefused(() -> HttpMethod.fromString("FETCH"), "'FETCH'", "GET, HEAD");
        assertRefused(() -> HttpMethod.fromString("GET /?key=s3cret")).hasMessageNotContaining("s3cret");
    }

    @Test
    void schemesKnowTheirFamiliesAndPorts() {
        assertThat(schemes(Scheme::isSecure)).isEqualTo("https wss sftp ssh ldaps");
        assertThat(schemes(Scheme::requiresHost)).isEqualTo("http https ws wss ftp sftp");
        assertThat(schemes(Scheme::isHttp)).isEqualTo("http https");
        assertThat(schemes(Scheme::isWebSocket)).isEqualTo("ws wss");
        assertThat(schemes(Scheme::isMail)).isEqualTo("smtp imap pop");
        assertThat(schemes(Scheme::isLdap)).isEqualTo("ldap ldaps");
        assertThat(Scheme.fromString(" HTTPS ").defaultPort()).contains(443);
        assertThat(Scheme.HTTP.defaultPort()).contains(80);
        assertThat(Scheme.LDAPS.defaultPort()).contains(636);
        assertThat(Scheme.FILE.defaultPort()).isEmpty();
        assertThat(Scheme.tryFromString("gopher")).isEmpty();
        assertThat(Scheme.tryFromString("Wss")).contains(Scheme.WSS);
    }

    @ParameterizedTest
    @CsvSource({"1.1,HTTP/1.1,1.1", "HTTP/1.0,HTTP/1.0,1.0", "http/2,HTTP/2,2", "HTTP/2.0,HTTP/2,2", "' 3 ',HTTP/3,3"})
    void versionsReadNumbersAndProtocolStrings(String text, String protocol, String number) {
        assertThat(HttpVersion.fromString(text)).hasToString(protocol).returns(number, HttpVersion::number);
    }

    @Test
    void unknownVersionsAreRefused() {
        assertThat(HttpVersion.tryFromString("1")).isEmpty();
        assertRefused(() -> HttpVersion.fromString("4"), "'4'");
    }
}
