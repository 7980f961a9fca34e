package dev.httputil.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.ValidationException;
import dev.httputil.content.ContentType;
import dev.httputil.header.Headers;
import dev.httputil.protocol.HttpMethod;
import dev.httputil.status.StatusCode;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.support.Netty4HeadersAdapter;

class SpringHttpTest {
    @Test
    void convertsBothWays() {
        Headers headers =
                Headers.allowingDuplicates().add("A", "1").add("A", "2").add("B", "3");
        ContentType type = ContentType.TEXT.withCharset(UTF_8).withParameter("x", "a \"b\"");

        assertThat(SpringHttp.toSpring(headers).get("a")).containsExactly("1", "2");
        assertThat(SpringHttp.fromSpring(SpringHttp.toSpring(headers))).isEqualTo(headers);
        assertThat(SpringHttp.toSpring(type).getCharset()).isEqualTo(UTF_8);
        assertThat(SpringHttp.fromSpring(SpringHttp.toSpring(type))).isEqualTo(type);
        assertThat(SpringHttp.toSpring(StatusCode.NOT_FOUND)).isSameAs(HttpStatus.NOT_FOUND);
        assertThat(StatusCode.values())
                .allMatch(status -> SpringHttp.fromSpring(SpringHttp.toSpring(status)) == status);
        assertThat(HttpMethod.values())
                .allMatch(method -> SpringHttp.fromSpring(SpringHttp.toSpring(method)) == method);
    }

    @Test
    void copiesEachLineOfAServersHeadersOnce() {
        DefaultHttpHeaders netty = new DefaultHttpHeaders();
        netty.add("A", "1").add("a", "2");

        assertThat(SpringHttp.fromSpring(new HttpHeaders(new Netty4HeadersAdapter(netty)))
                        .getAll("A"))
                .containsExactly("1", "2");
    }

    @Test
    void refusesWhatTheOtherSideCannotHold() {
        HttpHeaders unsafe = new HttpHeaders();
        unsafe.add("A", "\n");

        assertThatThrownBy(() -> SpringHttp.fromSpring(unsafe)).isInstanceOf(ValidationException.class);
        assertThatThrownBy(() -> SpringHttp.fromSpring(HttpStatusCode.valueOf(299)))
                .isInstanceOf(ValidationException.class);
        assertThatThrownBy(() -> SpringHttp.toSpring(ContentType.parse("text/csv;charset=x-house")))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("x-house");
    }
}
