package dev.httputil.spring.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.httputil.spring.RequestDeadline;
import dev.httputil.spring.testing.Peer;
import dev.httputil.spring.testing.Upstream;
import dev.httputil.spring.web.errors.Server;
import dev.httputil.timeout.CallTimeoutException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;
import org.springframework.boot.restclient.RestClientCustomizer;
import org.springframework.boot.restclient.RestTemplateBuilder;
import org.springframework.boot.restclient.autoconfigure.RestClientBuilderConfigurer;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.http.client.SimpleClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.WebClient;

/** Follows each warning about a client to the letter. Those about libraries are followed in the outside project {@code cloud}. */
@ExtendWith(OutputCaptureExtension.class)
@ParameterizedClass
@EnumSource(names = {"SERVLET", "REACTIVE"})
@SuppressWarnings("removal")
class AdviceTest {

    private static final String SCOPE = "Set http-util.client.scope=all.";

    /** Each piece of advice in Java, given the bean that was warned of. */
    private static final Map<String, BiFunction<ApplicationContext, Object, Object>> ADVICE = Map.of(
            "build a RestClient from Boot's RestClient.Builder bean, and keep its request factory.",
            (context, bean) -> context.getBean("restClientBuilder", RestClient.Builder.class)
                    .build(),
            "inject Boot's RestClientBuilderConfigurer and use configurer.configure(RestClient.builder()).",
            (context, bean) ->
                    context.getBean(RestClientBuilderConfigurer.class).configure(RestClient.builder()),
            "build a RestTemplate from Boot's RestTemplateBuilder bean, and keep its request factory.",
            (context, bean) -> context.getBean(RestTemplateBuilder.class).build(),
            "give it the request factory factories.build(), where factories is Boot's ClientHttpRequestFactoryBuilder bean.",
            (context, bean) -> bean instanceof RestTemplate
                    ? new RestTemplate(factoryOf(context))
                    : RestClient.builder().requestFactory(factoryOf(context)),
            "build a WebClient from Boot's WebClient.Builder bean, and keep its connector.",
            (context, bean) ->
                    context.getBean("webClientBuilder", WebClient.Builder.class).build(),
            "inject Boot's ClientHttpConnector and use WebClient.builder().clientConnector(connector).",
            (context, bean) -> WebClient.builder().clientConnector(context.getBean(ClientHttpConnector.class)),
            "build a request factory with Boot's ClientHttpRequestFactoryBuilder bean.",
            (context, bean) -> factoryOf(context),
            "build a connector with Boot's ClientHttpConnectorBuilder bean.",
            (context, bean) -> context.getBean(ClientHttpConnectorBuilder.class).build());

    @Parameter
    WebApplicationType stack;

    @AutoClose
    private final Upstream server = Upstream.plain();

    private final URI silent = server.on(Peer::fallSilent);

    static Stream<Supplier<Object>> beans() {
        return Stream.of(
                RestClient::create,
                RestClient::builder,
                RestTemplate::new,
                WebClient::create,
                WebClient::builder,
                SimpleClientHttpRequestFactory::new,
                JdkClientHttpConnector::new);
    }

    @ParameterizedTest
    @MethodSource("beans")
    void eachFixMakesTheClientObey(Supplier<Object> bean, CapturedOutput log) {
        limited(context -> bean.get()).run(context -> assertThat(context).hasNotFailed());
        List<String> warnings = warnings(log);
        String fix = warnings.get(0).replace("http-util's limits do not apply to bean 'own'. ", "");

        if (fix.startsWith(SCOPE)) {
            limited(context -> bean.get())
                    .withPropertyValues("http-util.client.scope=all")
                    .run(this::assertObeys);
        }
        var advice = ADVICE.get(StringUtils.uncapitalize(fix.replace(SCOPE + " Or ", "")));
        limited(context -> advice.apply(context, bean.get())).run(this::assertObeys);

        assertThat(warnings(log)).hasSize(1);
    }

    @Test
    void aCustomizerIsNamedByItsBean(CapturedOutput log) {
        ClientHttpRequestFactory factory = new SimpleClientHttpRequestFactory();
        RestClientCustomizer customizer = builder -> builder.requestFactory(factory);

        limited(context -> context.getBean(RestClient.Builder.class).build())
                .withBean("timeouts", RestClientCustomizer.class, () -> customizer)
                .run(context -> assertThat(context).hasNotFailed());

        assertThat(warnings(log)).singleElement().asString().contains("do not apply to bean 'timeouts'. " + SCOPE);
    }

    @Test
    void oneLineCountsWhoObeys(CapturedOutput log) {
        limited(context -> new RestTemplate())
                .run(context -> assertThat(log)
                        .contains("start-up can see, 0 obey http-util's limits and 1 does not.")
                        .doesNotContain(" enforce "));

        limited(context -> new RestTemplate())
                .withBean(WebClient.Builder.class, WebClient::builder)
                .withBean(
                        "holder",
                        ClientWarningsTest.Service.class,
                        () -> new ClientWarningsTest.Service(RestClient.create()))
                .withPropertyValues("http-util.client.scope=all")
                .run(context -> assertThat(log)
                        .contains("start-up can see, 2 obey http-util's limits and 1 does not.", " enforce "));

        assertThat(warnings(log)).last().asString().contains("Service.client").doesNotContain(SCOPE);
    }

    @Test
    @SuppressWarnings("UnnecessaryMethodReference") // it hides the class
    void aTransportThatMayRepeatAPostIsNamedOnceAttemptsAreStated(CapturedOutput log) {
        var unknown = limited(context -> new RestTemplate(new SimpleClientHttpRequestFactory()::createRequest))
                .withPropertyValues("http-util.client.scope=all");

        unknown.run(context -> assertThat(warnings(log)).isEmpty());
        unknown.withPropertyValues("http-util.retry.attempts=1")
                .run(context -> assertThat(warnings(log))
                        .singleElement()
                        .asString()
                        .contains("does not know the transport of bean 'own'"));
    }

    @RestController
    static class Hasty {
        @GetMapping("/hasty")
        @RequestDeadline("1s")
        String hasty() {
            return "ok";
        }
    }

    @Test
    void anAnnotatedDeadlineIsALimitToo(CapturedOutput log) {
        with(context -> new RestTemplate())
                .withBean(Hasty.class)
                .run(context -> assertThat(warnings(log)).hasSize(1));
    }

    private AbstractApplicationContextRunner<?, ?, ?> limited(Function<ApplicationContext, Object> bean) {
        return with(bean).withPropertyValues("http-util.timeout.total=50ms");
    }

    private AbstractApplicationContextRunner<?, ?, ?> with(Function<ApplicationContext, Object> bean) {
        AbstractApplicationContextRunner<?, ?, ?> runner = stack == WebApplicationType.SERVLET
                ? new WebApplicationContextRunner()
                : new ReactiveWebApplicationContextRunner();
        Class<?>[] boots = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(
                        name -> name.matches(
                                ".*\\.(.*HttpClient|RestClient|RestTemplate|WebClient|HttpUtil(Client|ClientAudit|Timeout|Deadline))AutoConfiguration"))
                .map(name -> ClassUtils.resolveClassName(name, null))
                .toArray(Class<?>[]::new);
        return runner.withConfiguration(AutoConfigurations.of(boots))
                .withBean(ReactorResourceFactory.class, Server::ownResources)
                .withInitializer(context -> ((BeanDefinitionRegistry) context.getBeanFactory())
                        .registerBeanDefinition(
                                "own", new RootBeanDefinition(Object.class, () -> bean.apply(context))));
    }

    private void assertObeys(ApplicationContext context) {
        assertThat(CallTimeoutException.find(catchThrowable(() -> call(context.getBean("own")))))
                .isPresent();
    }

    private void call(Object client) {
        if (client instanceof WebClient reactive) {
            reactive.get().uri(silent).retrieve().toBodilessEntity().block();
        } else if (client instanceof RestClient blocking) {
            blocking.get().uri(silent).retrieve().toBodilessEntity();
        } else if (client instanceof RestTemplate template) {
            template.getForObject(silent, String.class);
        } else if (client instanceof ClientHttpRequestFactory factory) {
            call(new RestTemplate(factory));
        } else if (client instanceof ClientHttpConnector connector) {
            call(WebClient.builder().clientConnector(connector));
        } else {
            call(client instanceof WebClient.Builder builder ? builder.build() : ((RestClient.Builder) client).build());
        }
    }

    private static ClientHttpRequestFactory factoryOf(ApplicationContext context) {
        return context.getBean(ClientHttpRequestFactoryBuilder.class).build();
    }

    private static List<String> warnings(CapturedOutput log) {
        return ClientWarningsTest.warningsIn(log.getAll());
    }
}
