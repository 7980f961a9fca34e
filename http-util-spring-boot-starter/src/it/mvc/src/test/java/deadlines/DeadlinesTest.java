package deadlines;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.httputil.auth.BearerAuth;
import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.client.CallTimeout;
import dev.httputil.spring.client.HttpInterfaces;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import java.net.URI;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.TaskDecorator;
import org.springframework.core.task.support.ContextPropagatingTaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** The application calls itself, and answers with the time that it was told. From JDK 21, its threads are virtual. */
@SpringBootTest(
        classes = DeadlinesTest.Service.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "spring.threads.virtual.enabled=true",
            "http-util.hosts[127.0.0.1].send-deadline=true",
            "mirror.total=30m"
        })
class DeadlinesTest {
    private static final ThreadLocal<String> DECORATED = ThreadLocal.withInitial(() -> "plain");
    private static final BlockingQueue<String> IN_BACKGROUND = new LinkedBlockingQueue<>();

    interface Mirror {
        @GetExchange
        String told(URI uri);
    }

    @CallTimeout(total = "${mirror.total}")
    interface LimitedMirror extends Mirror {
        @GetExchange
        @CallTimeout(total = "20m")
        String told(URI uri, Timeout timeout, @RequestHeader("X-Key") BearerAuth key);
    }

    interface WithoutParameters {
        @GetExchange("${url}")
        @CallTimeout(total = "20m")
        String told();

        @GetExchange
        String told(URI uri);
    }

    @EnableAsync
    @EnableAutoConfiguration
    @Import({Handlers.class, Background.class})
    static class Service {
        @Bean
        TaskDecorator applicationsOwn() {
            return task -> new ContextPropagatingTaskDecorator().decorate(() -> {
                DECORATED.set("decorated");
                task.run();
            });
        }

        @Bean
        Mirror mirror(RestClient.Builder client) {
            return factory(client).build().createClient(Mirror.class);
        }

        @Bean
        LimitedMirror limited(RestClient.Builder client) {
            return factory(client).build().createClient(LimitedMirror.class);
        }
    }

    static class Background {
        @Async
        void callAfter(Deadline deadline, Mirror mirror, URI to) throws InterruptedException {
            Thread.sleep(deadline.remaining().orElseThrow().toMillis() + 1);
            IN_BACKGROUND.add(DECORATED.get() + " " + mirror.told(to));
        }
    }

    @RestController
    record Handlers(Mirror mirror, Background background) {
        @GetMapping("/mirror")
        String told(
                @RequestHeader(name = "Expect-Within", defaultValue = "0") double seconds,
                @RequestHeader(name = "X-Key", defaultValue = "") String key) {
            return (Math.round(seconds / 60) + " min " + key).strip();
        }

        @GetMapping("/thread")
        @RequestDeadline("10m")
        String thread(@RequestParam URI to) {
            return mirror.told(to) + ", virtual: "
                    + Thread.currentThread().toString().startsWith("Virtual");
        }

        @GetMapping("/callable")
        @RequestDeadline("10m")
        Callable<String> callable(@RequestParam URI to) {
            return () -> mirror.told(to);
        }

        @GetMapping("/background")
        @RequestDeadline("50ms")
        void inBackground(@RequestParam URI to, Deadline deadline) throws InterruptedException {
            background.callAfter(deadline, mirror, to);
        }
    }

    @Value("http://127.0.0.1:${local.server.port}")
    URI base;

    private static HttpServiceProxyFactory.Builder factory(RestClient.Builder client) {
        return HttpInterfaces.configure(HttpServiceProxyFactory.builderFor(RestClientAdapter.create(client.build())));
    }

    private URI mirror() {
        return base.resolve("/mirror");
    }

    private String get(String path) {
        return RestClient.create()
                .get()
                .uri(base.resolve(path + "?to=" + mirror()))
                .retrieve()
                .body(String.class);
    }

    @Test
    void theDeadlineFollowsTheRequest() {
        assertThat(get("/thread"))
                .isEqualTo("10 min, virtual: " + (Runtime.version().feature() >= 21));
        assertThat(get("/callable")).isEqualTo("10 min");
    }

    @Test
    void anAsyncTaskHasTheApplicationsDecoratorAndNoDeadline() throws InterruptedException {
        get("/background");

        assertThat(IN_BACKGROUND.poll(30, SECONDS)).isEqualTo("decorated 0 min");
    }

    @Test
    void anInterfaceObeysItsAnnotationsAndArguments(@Autowired LimitedMirror limited) {
        BearerAuth key = BearerAuth.of("k7");

        assertThat(limited.told(mirror())).isEqualTo("30 min");
        assertThat(limited.told(mirror(), null, key)).isEqualTo("20 min Bearer k7");
        assertThat(limited.told(mirror(), Timeout.normalize(300), key)).isEqualTo("5 min Bearer k7");
    }

    @Test
    void aMethodWithoutParametersIsObeyedOrRefused(@Autowired RestClient.Builder client) {
        WithoutParameters proxy = factory(client)
                .embeddedValueResolver(text -> text.replace("${url}", mirror().toString()))
                .build()
                .createClient(WithoutParameters.class);

        if (SpringBootVersion.getVersion().startsWith("3.")) {
            assertThatThrownBy(() -> proxy.told(mirror())).hasMessageContaining("a method without parameters");
        } else {
            assertThat(proxy.told()).isEqualTo("20 min");
        }
    }
}
