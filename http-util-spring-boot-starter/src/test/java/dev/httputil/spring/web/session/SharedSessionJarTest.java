package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.springframework.boot.WebApplicationType.REACTIVE;
import static org.springframework.boot.WebApplicationType.SERVLET;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.jdbc.core.JdbcTemplate;

/** The jar in Spring Session, behind two instances. Redis is a real one on loopback, at the system property {@code redis.port}. */
class SharedSessionJarTest {

    @Nested
    class OnJdbc extends TwoInstances {
        OnJdbc() {
            super(SERVLET, Stores.Jdbc.class, "jdk");
        }
    }

    @Nested
    class OnJdbcAsJson extends TwoInstances {
        OnJdbcAsJson() {
            super(SERVLET, Stores.Jdbc.class, "json");
        }

        /** What a release stored must load for good, so this row never changes. */
        @Test
        void readsAndWritesVersionOne() {
            JdbcTemplate database = new JdbcTemplate(one.getBean(DataSource.class));
            user.get(one, "/shop?set=sid=version1");
            String written = "UTF8TOSTRING(ATTRIBUTE_BYTES) LIKE '\"1;%;%;;host-only;;127.0.0.1;sid;version1;/\"'";

            assertThat(database.queryForObject(
                            "SELECT ATTRIBUTE_NAME FROM SPRING_SESSION_ATTRIBUTES WHERE " + written, String.class))
                    .matches("dev\\.httputil\\.jar::[0-9a-f]{16}");

            database.update(
                    "UPDATE SPRING_SESSION_ATTRIBUTES SET ATTRIBUTE_NAME = ?, ATTRIBUTE_BYTES = STRINGTOUTF8(?) WHERE "
                            + written,
                    "dev.httputil.jar:a:5f0c1e9a7b3d2c48",
                    "\"1;1893456000000;1893456000000;;host-only;;shop.test;kept;k7;/\"");
            assertThat(user.get(other, "/named")).startsWith("CookieJar[kept] ");
        }
    }

    @Nested
    @Tag("redis")
    class OnRedis extends TwoInstances {
        OnRedis() {
            super(SERVLET, Stores.Redis.class, "jdk");
        }
    }

    @Nested
    @Tag("redis")
    class OnRedisAsJson extends TwoInstances {
        OnRedisAsJson() {
            super(SERVLET, Stores.Redis.class, "json");
        }
    }

    @Nested
    @Tag("redis")
    class OnReactiveRedis extends TwoInstances {
        OnReactiveRedis() {
            super(REACTIVE, Stores.ReactiveRedis.class, "jdk");
        }

        @Test
        void aChangeIsKeptWhenTheClientLeavesBeforeTheAnswer() throws InterruptedException {
            user.get(one, "/shop?set=sid=1");
            var never = user.start(one, "/never");
            shop.awaitHeld(1);
            shop.release(1);

            never.cancel(true);

            await().atMost(Duration.ofSeconds(30)).until(() -> user.get(other, "/shop"), "[sid=1; early=1]"::equals);
        }
    }

    @Nested
    @Tag("redis")
    class OnReactiveRedisAsJson extends TwoInstances {
        OnReactiveRedisAsJson() {
            super(REACTIVE, Stores.ReactiveRedis.class, "json");
        }
    }

    abstract static class TwoInstances extends SessionJarContract {
        private final WebApplicationType stack;
        private final Class<?> store;
        private final String[] properties;

        TwoInstances(WebApplicationType stack, Class<?> store, String format) {
            this.stack = stack;
            this.store = store;
            this.properties = new String[] {"store.format=" + format, "store.name=" + UUID.randomUUID()};
        }

        @Override
        void startInstances() {
            one = start(stack, List.of(store), properties);
            other = start(stack, List.of(store), properties);
        }

        @Test
        void aLoginSurvivesARestartOfBoth() {
            user.get(one, "/shop?set=sid=ann;Max-Age=3600;HttpOnly");

            stopInstances();
            startInstances();

            assertThat(user.get(other, "/shop")).isEqualTo("[sid=ann]");
            assertThat(user.get(one, "/shop")).isEqualTo("[sid=ann]");
            assertThat(new User().get(one, "/shop")).isEqualTo("[]");
        }
    }
}
