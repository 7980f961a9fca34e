package dev.httputil.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ResponseTooLargeExceptionTest {

    private final ResponseTooLargeException exception = new ResponseTooLargeException(100, "exports.test");

    @Test
    void isFoundAmongTheCauses() {
        assertThat(ResponseTooLargeException.find(new IllegalStateException(new UncheckedIOException(exception))))
                .containsSame(exception);
        assertThat(ResponseTooLargeException.find(new IllegalStateException())).isEmpty();
        assertThat(ResponseTooLargeException.find(null)).isEmpty();
    }

    @Test
    void namesTheHostInItsMessageButNotInJson() {
        assertThat(exception).hasMessage("The response from exports.test exceeded its size limit of 100 bytes");
        assertThat(JsonMapper.shared().writeValueAsString(exception))
                .isEqualTo("{\"status\":502,\"title\":\"Bad Gateway\"}");
    }
}
