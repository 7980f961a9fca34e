package dev.httputil.spring.client;

import feign.Capability;
import feign.hc5.ApacheHttp5Client;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.function.Function;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ContextConsumer;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.HttpComponentsClientHttpRequestFactory;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.http.client.JettyClientHttpRequestFactory;
import org.springframework.http.client.ReactorClientHttpRequestFactory;
import org.springframework.http.client.reactive.ClientHttpConnector;
import org.springframework.http.client.reactive.HttpComponentsClientHttpConnector;
import org.springframework.http.client.reactive.JdkClientHttpConnector;
import org.springframework.http.client.reactive.JettyClientHttpConnector;
import org.springframework.http.client.reactive.ReactorClientHttpConnector;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestTemplate;
import org.springframework.web.reactive.function.client.ClientRequest;
import org.springframework.web.reactive.function.client.WebClient;

/** Each transport that an application may put into a client bean of its own. An unknown one hides a known one. */
@SuppressWarnings({"removal", "UnnecessaryMethodReference"})
enum HandBuilt {
    URL_CONNECTION(OwnTransports::urlConnection),
    JDK(own -> new JdkClientHttpRequestFactory(own.jdk())),
    HTTP_COMPONENTS(own -> new HttpComponentsClientHttpRequestFactory(own.apache())),
    JETTY(own -> new JettyClientHttpRequestFactory(own.jetty())),
    REACTOR(own -> new ReactorClientHttpRequestFactory(own.reactor())),
    UNKNOWN(own -> (ClientHttpRequestFactory) own.urlConnection()::createRequest),
    WEB_CLIENT(own -> new ReactorClientHttpConnector(own.reactor())),
    WEB_CLIENT_JDK(own -> new JdkClientHttpConnector(own.jdk())),
    WEB_CLIENT_HTTP_COMPONENTS(own -> new HttpComponentsClientHttpConnector(own.apacheAsync())),
    WEB_CLIENT_JETTY(own -> new JettyClientHttpConnector(own.jetty())),
    WEB_CLIENT_UNKNOWN(own -> (ClientHttpConnector) new ReactorClientHttpConnector(own.reactor())::connect),
    FEIGN(OwnTransports::feignsDefault),
    FEIGN_HTTP_COMPONENTS(own -> new ApacheHttp5Client(own.apache()));

    /** @param intercepted whether an interceptor or a filter adds {@code X-Own} */
    record Own(boolean http2, InetSocketAddress proxy, boolean intercepted) {
        static final Own PLAIN = new Own(false, null, false);
    }

    @SuppressWarnings("ImmutableEnumChecker") // none of the functions has a state
    private final Function<OwnTransports, Object> transport;

    HandBuilt(Function<OwnTransports, Object> transport) {
        this.transport = transport;
    }

    boolean isReactive() {
        return name().startsWith("WEB_CLIENT");
    }

    boolean isFeign() {
        return name().startsWith("FEIGN");
    }

    /** Takes settings as {@code timeout.total=2s}. */
    static ApplicationContextRunner covering(String... settings) {
        return Client.BOOT
                .withPropertyValues("http-util.client.scope=all")
                .withPropertyValues(Arrays.stream(settings)
                        .map(setting -> "http-util." + setting)
                        .toArray(String[]::new));
    }

    ApplicationContextRunner with(Own own, String... settings) {
        return covering(settings).withInitializer(context -> register((GenericApplicationContext) context, own));
    }

    ApplicationContextRunner with(String... settings) {
        return with(Own.PLAIN, settings);
    }

    ContextConsumer<ApplicationContext> calls(Client.Scenario scenario) {
        return context -> scenario.run(
                clientOf(context) instanceof WebClient reactive
                        ? new Caller.Reactive(reactive)
                        : new Caller.Blocking((RestClient) clientOf(context)));
    }

    Object clientOf(ApplicationContext context) {
        Object bean = context.getBean("own");
        return bean instanceof RestTemplate template
                ? RestClient.create(template)
                : bean instanceof ClientHttpRequestFactory feign
                        ? RestClient.builder().requestFactory(feign).build()
                        : bean;
    }

    private void register(GenericApplicationContext context, Own own) {
        context.registerBean(OwnTransports.class, () -> new OwnTransports(own));
        context.registerBean("own", Object.class, () -> {
            Object made = transport.apply(context.getBean(OwnTransports.class));
            if (made instanceof feign.Client feign) {
                Capability capability =
                        context.getBeanProvider(Capability.class).getIfAvailable(() -> new Capability() {});
                return new FeignRequests(capability.enrich(feign));
            }
            return made instanceof ClientHttpConnector connector
                    ? webClient(connector, own)
                    : template((ClientHttpRequestFactory) made, own);
        });
    }

    private static WebClient webClient(ClientHttpConnector connector, Own own) {
        WebClient.Builder builder = WebClient.builder().clientConnector(connector);
        if (own.intercepted()) {
            builder.filter((request, next) -> next.exchange(
                    ClientRequest.from(request).header("X-Own", "yes").build()));
        }
        return builder.build();
    }

    private static RestTemplate template(ClientHttpRequestFactory factory, Own own) {
        RestTemplate template = new RestTemplate(factory);
        if (own.intercepted()) {
            template.getInterceptors().add((request, body, next) -> {
                request.getHeaders().add("X-Own", "yes");
                return next.execute(request, body);
            });
        }
        return template;
    }
}
