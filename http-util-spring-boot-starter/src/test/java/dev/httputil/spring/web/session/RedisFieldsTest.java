package dev.httputil.spring.web.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.spring.testing.Applications;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.StringRedisTemplate;

/** Redis is a real one on loopback, at the system property {@code redis.port}. */
@Tag("redis")
class RedisFieldsTest {
    static Stream<Arguments> stores() {
        return Stream.of(
                Arguments.of(WebApplicationType.SERVLET, Stores.Redis.class),
                Arguments.of(WebApplicationType.SERVLET, Stores.IndexedRedis.class),
                Arguments.of(WebApplicationType.REACTIVE, Stores.ReactiveRedis.class),
                Arguments.of(WebApplicationType.REACTIVE, Stores.ReactiveIndexedRedis.class));
    }

    @ParameterizedTest
    @MethodSource("stores")
    void deletedCookiesLeaveNoFieldsBehind(WebApplicationType stack, Class<?> store) throws Exception {
        String name = UUID.randomUUID().toString();
        try (Shop shop = new Shop();
                var portal = Applications.start(
                        stack,
                        List.of(Portal.class, store),
                        "shop=" + shop.url(),
                        "store.format=jdk",
                        "store.name=" + name,
                        "spring.main.lazy-initialization=true")) {
            User user = new User();
            user.get(portal, "/shop?set=cleared=1");
            user.get(portal, "/clear");
            for (String cookie : List.of("a", "a", "b")) {
                user.get(portal, "/shop?set=" + cookie + "=1");
                user.get(portal, "/shop?set=" + cookie + "=;Max-Age=0");
            }
            user.get(portal, "/shop?set=sid=1,streamed=1,brief=1,brief=;Max-Age=0");
            var stream = user.open(portal, "/stream?set=streamed=;Max-Age=0");
            shop.awaitHeld(1);
            shop.release(1);

            assertThat(stream).hasSize(2);
            String cookie = user.cookies.get("SESSION").orElseThrow().value();
            String id = stack == WebApplicationType.SERVLET
                    ? new String(Base64.getDecoder().decode(cookie), UTF_8)
                    : cookie;
            var hashes = new StringRedisTemplate(portal.getBean(LettuceConnectionFactory.class))
                    .<String, String>opsForHash();
            await().pollDelay(Duration.ZERO)
                    .atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(hashes.keys(name + ":sessions:" + id))
                            .filteredOn(field -> field.startsWith("sessionAttr:"))
                            .hasSize(1));
            assertThat(user.get(portal, "/shop")).isEqualTo("[sid=1]");
        }
    }
}
