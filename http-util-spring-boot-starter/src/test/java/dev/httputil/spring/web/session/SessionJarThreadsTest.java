package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.httputil.spring.testing.Applications;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.session.FlushMode;
import org.springframework.session.config.SessionRepositoryCustomizer;
import org.springframework.session.jdbc.JdbcIndexedSessionRepository;
import org.springframework.transaction.support.TransactionCallback;
import org.springframework.transaction.support.TransactionOperations;

/** MVC with a store that saves each change at once, and calls on Netty's event loop. */
class SessionJarThreadsTest {
    private static final Set<String> SAVING_THREADS = ConcurrentHashMap.newKeySet();
    private static final Semaphore STALLED = new Semaphore(0);
    private static final Semaphore RESUMED = new Semaphore(0);

    @AutoClose
    private static Shop shop;

    @AutoClose
    private static ConfigurableApplicationContext portal;

    private final User user = new User();

    static class ImmediateStore {
        @Bean
        SessionRepositoryCustomizer<JdbcIndexedSessionRepository> immediate() {
            return repository -> repository.setFlushMode(FlushMode.IMMEDIATE);
        }

        @Bean
        static BeanPostProcessor stalling(ObjectProvider<Portal> portal) {
            return new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    return bean instanceof JdbcIndexedSessionRepository ? stalledBy(portal.getObject(), bean) : bean;
                }
            };
        }

        private static Object stalledBy(Portal portal, Object store) {
            ProxyFactory proxy = new ProxyFactory(store);
            proxy.setProxyTargetClass(true);
            proxy.addAdvice((MethodInterceptor) call -> {
                if (call.getMethod().getName().equals("save") && portal.stallNextSave.getAndSet(false)) {
                    STALLED.release();
                    RESUMED.acquireUninterruptibly();
                }
                return call.proceed();
            });
            return proxy.getProxy();
        }

        @Bean
        TransactionOperations springSessionTransactionOperations() {
            return new TransactionOperations() {
                @Override
                public <T> T execute(TransactionCallback<T> action) {
                    SAVING_THREADS.add(Thread.currentThread().getName());
                    return TransactionOperations.withoutTransaction().execute(action);
                }
            };
        }
    }

    @BeforeAll
    static void start() throws IOException {
        shop = new Shop();
        portal = Applications.start(
                WebApplicationType.SERVLET,
                List.of(Portal.class, Stores.Jdbc.class, ImmediateStore.class),
                "shop=" + shop.url(),
                "store.format=jdk",
                "store.name=" + UUID.randomUUID(),
                "spring.http.clients.reactive.connector=reactor",
                "spring.main.lazy-initialization=true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/shop", "/blocking"})
    void theEventLoopNeverSaves(String path) {
        SAVING_THREADS.clear();

        user.get(portal, path + "?set=sid=1");

        assertThat(user.get(portal, "/shop")).isEqualTo("[sid=1]");
        assertThat(SAVING_THREADS).isNotEmpty().noneMatch(name -> name.startsWith("reactor-"));
    }

    @Test
    void theEventLoopGoesOnWhileTheSessionIsSaved() throws InterruptedException {
        user.get(portal, "/shop?set=sid=1");
        BlockingQueue<String> answered = portal.getBean(Portal.class).answered;

        var stalled = user.start(portal, "/stalled");
        try {
            assertThat(STALLED.tryAcquire(30, TimeUnit.SECONDS)).isTrue();
            shop.awaitHeld(1);
            shop.release(1);
            assertThat(answered.poll(30, TimeUnit.SECONDS)).isEqualTo("[sid=1]");
        } finally {
            RESUMED.release();
        }

        User.bodyOf(stalled);
        assertThat(user.get(portal, "/shop")).isEqualTo("[sid=1; late=1]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/set-and-wait", "/add-and-wait"})
    void aChangeIsSavedBeforeItsRequestEnds(String path) throws InterruptedException {
        user.get(portal, "/shop?set=sid=1");

        var waiting = user.start(portal, path);
        shop.awaitHeld(1);
        try {
            await().pollDelay(Duration.ZERO)
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> user.get(portal, "/shop"), "[sid=1; early=1]"::equals);
        } finally {
            shop.release(1);
        }
        User.bodyOf(waiting);
    }

    @Test
    void aCookieFromBeforeALogoutStaysOutOfTheNextSession() {
        user.get(portal, "/shop?set=sid=1");

        user.get(portal, "/renew");

        assertThat(user.get(portal, "/shop")).isEqualTo("[new=1]");
    }
}
