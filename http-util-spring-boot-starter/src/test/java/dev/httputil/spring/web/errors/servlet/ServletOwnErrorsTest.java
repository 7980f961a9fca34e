package dev.httputil.spring.web.errors.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.web.errors.OwnErrorsContract;
import dev.httputil.spring.web.errors.Server;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServerHttpRequest;
import org.springframework.http.server.ServerHttpResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

class ServletOwnErrorsTest extends OwnErrorsContract {
    @ControllerAdvice
    static class BodyAdvice implements ResponseBodyAdvice<Object> {
        public record Envelope(int code) {}

        @Override
        public boolean supports(MethodParameter returnType, Class<? extends HttpMessageConverter<?>> converter) {
            return true;
        }

        @Override
        public Object beforeBodyWrite(
                Object body,
                MethodParameter returnType,
                MediaType type,
                Class<? extends HttpMessageConverter<?>> converter,
                ServerHttpRequest request,
                ServerHttpResponse response) {
            String advice = request.getHeaders().getFirst("X-Advice");
            if (advice != null && body instanceof ProblemDetail problem) {
                problem.setProperty("advised", true);
                return advice.equals("wrap") ? new Envelope(problem.getStatus()) : problem;
            }
            return body;
        }
    }

    @Override
    protected SpringApplicationBuilder application() {
        return Server.builder(WebApplicationType.SERVLET, ServletSetUp.class, BodyAdvice.class);
    }

    @Test
    void aResponseBodyAdviceCanChangeOrReplaceAProblem() {
        assertThat(server.get("/return/plain", "X-Advice: add").problem(404)).containsEntry("advised", true);
        assertThat(server.get("/return/plain", "X-Advice: wrap").body()).isEqualTo("{\"code\":404}");
    }
}
