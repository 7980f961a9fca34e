package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.json.JsonMapper;

/** The jar in the server's own session, with nothing configured. */
@ExtendWith(OutputCaptureExtension.class)
class SessionJarTest {

    @Nested
    class OnWebMvc extends OneInstance {
        OnWebMvc() {
            super(WebApplicationType.SERVLET);
        }

        @Test
        void anAsynchronousHandlerBehindAForwardKeepsItsChange() {
            assertThat(user.get(one, "/forward?set=sid=1")).isEqualTo("[]");
            assertThat(user.get(one, "/shop")).isEqualTo("[sid=1]");
        }
    }

    @Nested
    class OnWebFlux extends OneInstance {
        OnWebFlux() {
            super(WebApplicationType.REACTIVE);
        }
    }

    abstract static class OneInstance extends SessionJarContract {
        private final WebApplicationType stack;

        OneInstance(WebApplicationType stack) {
            this.stack = stack;
        }

        @Override
        void startInstances() {
            one = start(stack, List.of(), "springdoc.api-docs.enabled=true");
            other = one;
        }

        @Test
        void aJarThatOutlivesItsRequestReachesNoSession(CapturedOutput log) throws InterruptedException {
            user.get(one, "/shop?set=sid=1");
            user.get(one, "/leak");
            var next = user.start(one, "/held?set=b=1");
            shop.awaitHeld(1);
            CookieJar leaked = one.getBean(Portal.class).leaked.remove();

            leaked.add(Cookie.of("late", "s3cret"));
            shop.release(1);
            User.bodyOf(next);

            assertThat(leaked).hasToString("CookieJar[sid, late]");
            assertThat(user.get(one, "/shop")).isEqualTo("[sid=1; b=1]");
            assertThat(log).contains("not kept, since its request is over").doesNotContain("s3cret");
        }

        @Test
        void aJarThatOutlivesAFailedRequestReachesNoSession() {
            user.get(one, "/shop?set=sid=1");
            assertThat(user.status(one, "/leak-and-fail")).isEqualTo(500);

            one.getBean(Portal.class).leaked.remove().add(Cookie.of("late", "1"));

            assertThat(user.get(one, "/shop")).isEqualTo("[sid=1]");
        }

        @Test
        void aStreamWithoutASessionGoesOnAndWarns(CapturedOutput log) throws InterruptedException {
            var stream = user.open(one, "/stream?set=late=1");
            shop.awaitHeld(1);
            shop.release(1);

            assertThat(stream).containsExactly("first", "[]");
            assertThat(user.cookies).isEmpty();
            assertThat(log).contains("not kept, since the response is committed and the user has no session");
        }

        @Test
        void aParameterOfAnotherTypeIsNamed(CapturedOutput log) {
            assertThat(user.status(one, "/wrong?cookie=a")).isEqualTo(500);
            assertThat(log).contains("@InSession is for a parameter of type CookieJar, not dev.httputil.cookie.Cookie");
        }

        @Test
        void springdocShowsNoJar() {
            var paths =
                    JsonMapper.shared().readTree(user.get(one, "/v3/api-docs")).get("paths");

            assertThat(paths.get("/named").get("get").findValuesAsString("name"))
                    .containsExactly("fill");
            assertThat(paths.get("/burst").get("get").findValuesAsString("name"))
                    .containsExactly("value");
            assertThat(paths.get("/clear").get("post").has("requestBody")).isFalse();
        }
    }
}
