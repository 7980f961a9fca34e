package dev.httputil.error;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.httputil.auth.Challenge;
import dev.httputil.header.HeaderBuilder;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.status.StatusCode;
import dev.httputil.time.RetryAfter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class HttpStatusExceptionTest {
    @Test
    void messageHasStatusAndDetail() {
        assertThat(new TooManyRequestsException("Slow down")).hasMessage("HTTP 429 Too Many Requests: Slow down");
        assertThat(HttpStatusException.of(StatusCode.GONE, null)).hasMessage("HTTP 410 Gone");
        assertThat(HttpStatusException.of(499, "Odd")).hasMessage("HTTP 499: Odd");
        assertThat(HttpStatusException.of(499, "Odd").status()).isEmpty();
        assertThat(new GoneException(null).status()).contains(StatusCode.GONE);
    }

    @Test
    void aLineBreakInTheDetailCannotForgeALogLine() {
        NotFoundException exception = new NotFoundException("a\nb");

        assertThat(exception).hasMessage("HTTP 404 Not Found: a\\u000Ab");
        assertThat(exception.detail()).contains("a\nb");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 403, 404, 405, 406, 408, 409, 410, 412, 413, 415, 422, 429, 500, 501, 502, 503, 504})
    void commonCodesHaveAClassNamedAfterTheirPhrase(int code) throws ReflectiveOperationException {
        HttpStatusException exception = HttpStatusException.of(code, "why");
        Exception cause = new Exception();
        HttpStatusException caused = exception
                .getClass()
                .getConstructor(String.class, Throwable.class)
                .newInstance("why", cause);

        assertThat(exception.getClass().getSimpleName())
                .isEqualTo(StatusCode.fromCode(code).phrase().replace(" ", "") + "Exception");
        assertThat(exception).isInstanceOf(code < 500 ? ClientErrorException.class : ServerErrorException.class);
        assertThat(List.of(exception.code(), caused.code())).containsOnly(code);
        assertThat(caused.getCause()).isSameAs(cause);
    }

    @Test
    void otherCodesGetTheClassOfTheirRange() {
        assertThat(HttpStatusException.of(103, null)).isExactlyInstanceOf(InformationalResponseException.class);
        assertThat(HttpStatusException.of(204, null)).isExactlyInstanceOf(HttpStatusException.class);
        assertThat(HttpStatusException.of(304, null)).isExactlyInstanceOf(RedirectException.class);
        assertThat(HttpStatusException.of(418, null)).isExactlyInstanceOf(ClientErrorException.class);
        assertThat(HttpStatusException.of(599, null)).isExactlyInstanceOf(ServerErrorException.class);
        assertRefused(() -> HttpStatusException.of(600, null), "100 to 599");
        assertRefused(() -> HttpStatusException.raiseForStatus(99), "100 to 599");
        assertRefused(() -> assertThat(new ClientErrorException(500, null)).isNull(), "4xx");
    }

    @Test
    void raiseForStatusThrowsOnlyForErrors() {
        assertThatThrownBy(() -> HttpStatusException.raiseForStatus(404)).isInstanceOf(NotFoundException.class);
        assertThatCode(() -> IntStream.of(100, 200, 399).forEach(HttpStatusException::raiseForStatus))
                .doesNotThrowAnyException();
    }

    @Test
    void constructorsSetTheHeadersOfTheirStatus() {
        assertThat(new TooManyRequestsException("x", Duration.ofMillis(1200)).headers())
                .hasToString("[Retry-After: 2]");
        assertThat(new ServiceUnavailableException("x", Duration.ofSeconds(9)).retryAfter())
                .contains(RetryAfter.parse("9"));
        assertThat(new TooManyRequestsException("x", Duration.ofMillis(-1)).headers())
                .hasToString("[Retry-After: 0]");
        assertThat(new MethodNotAllowedException("x", HttpMethod.GET, HttpMethod.PUT).headers())
                .hasToString("[Allow: GET, PUT]");
        assertThat(new RedirectException(303, null, URI.create("/é")).headers()).hasToString("[Location: /%C3%A9]");
        assertThat(new UnauthorizedException("x", Challenge.basic("a"), Challenge.bearer("b")).challenges())
                .containsExactly(Challenge.basic("a"), Challenge.bearer("b"));
    }

    @Test
    void malformedHintsAreAbsent() {
        HttpStatusException exception = HttpStatusException.of(401, null)
                .addHeader(HeaderBuilder.wwwAuthenticate("=="))
                .addHeader(HeaderBuilder.retryAfter("-8"));

        assertThat(exception.challenges()).isEmpty();
        assertThat(exception.retryAfter()).isEmpty();
    }

    @Test
    void carriesMembersButNoSecondStatus() {
        HttpStatusException exception =
                new ConflictException("x").setMember("id", 7).setMember("title", "Taken");

        assertThat(exception.members()).containsExactly(entry("id", 7), entry("title", "Taken"));
        assertThat(exception.isReceived()).isFalse();
        assertRefused(() -> exception.setMember("status", 200), "status");
        assertRefused(() -> exception.setMember("detail", "y"), "detail");
    }

    @Test
    void aNullMemberIsLeftOut() {
        HttpStatusException exception = new ConflictException("x")
                .setMember("owner", null)
                .setMember("id", 7)
                .setMember("id", null);

        assertThat(exception.members()).isEmpty();
    }

    @Test
    void anyMapperWritesOnlyWhatIsMeantForTheClient() {
        HttpStatusException exception =
                new NotFoundException("No note", new IllegalStateException("inner")).setMember("id", 7);
        exception.addSuppressed(new IllegalStateException("inner"));

        assertThat(JsonMapper.shared().writeValueAsString(List.of(exception)))
                .isEqualTo("[{\"title\":\"Not Found\",\"status\":404,\"detail\":\"No note\",\"id\":7}]");
        assertThat(JsonMapper.shared().writeValueAsString(exception.markReceived()))
                .isEqualTo("{\"title\":\"Bad Gateway\",\"status\":502}");
    }

    @Test
    void aReceivedBodyIsOnlyGivenToThoseWhoAskForIt() {
        HttpStatusException exception = new NotFoundException(null);
        assertThat(exception.receivedBody()).isEmpty();

        exception.markReceived("s3cret");

        assertThat(exception.isReceived()).isTrue();
        assertThat(exception.receivedBody()).contains("s3cret");
        assertThat(exception + JsonMapper.shared().writeValueAsString(exception))
                .doesNotContain("s3cret");
    }

    @Test
    void staysUsableAfterSerialization() throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new TooManyRequestsException("x", Duration.ZERO).markReceived());
        }
        var copy =
                (HttpStatusException) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

        assertThat(copy.isReceived()).isTrue();
        assertThat(copy.headers()).isEmpty();
        assertThat(copy.members()).isEmpty();
    }
}
