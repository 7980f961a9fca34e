package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.internal.PrivateState;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.util.ClassUtils;

/** Declares the resource, proxies and reflection that a native image would not find by itself. */
final class HttpUtilRuntimeHints implements RuntimeHintsRegistrar {
    private static final String BOOT_CLIENT = "org.springframework.boot.http.client.";
    private static final List<String> OTHER_PROXIES = List.of(
            "org.eclipse.jetty.io.ByteBufferPool",
            "org.springframework.web.client.RestClient$Builder",
            "org.springframework.web.reactive.function.client.WebClient$Builder",
            "org.springframework.boot.restclient.RestTemplateCustomizer",
            "org.springframework.boot.web.client.RestTemplateCustomizer");
    private static final List<String> BUILDERS =
            List.of("ClientHttpRequestFactoryBuilder", "reactive.ClientHttpConnectorBuilder");
    private static final List<String> SETTINGS =
            List.of("HttpClientSettings", "ClientHttpRequestFactorySettings", "reactive.ClientHttpConnectorSettings");

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
        hints.resources().registerPattern("dev/httputil/cookie/effective_tld_names.dat");
        PrivateState.all().forEach(member -> member.registerHints(hints.reflection()));
        Stream.concat(BUILDERS.stream().map(builder -> BOOT_CLIENT + builder), OTHER_PROXIES.stream())
                .filter(type -> ClassUtils.isPresent(type, classLoader))
                .forEach(type -> {
                    hints.proxies().registerJdkProxy(TypeReference.of(type));
                    hints.reflection().registerType(TypeReference.of(type), MemberCategory.INVOKE_PUBLIC_METHODS);
                });

        SETTINGS.forEach(type -> hints.reflection()
                .registerTypeIfPresent(classLoader, BOOT_CLIENT + type, MemberCategory.INVOKE_PUBLIC_METHODS));
        Stream.of("HttpComponentsClientHttpRequestFactoryBuilder", "reactive.HttpComponentsClientHttpConnectorBuilder")
                .forEach(type -> hints.reflection()
                        .registerTypeIfPresent(classLoader, BOOT_CLIENT + type, MemberCategory.INVOKE_PUBLIC_METHODS));
        hints.reflection().registerTypeIfPresent(classLoader, "org.eclipse.jetty.io.ClientConnector$ConnectListener");
    }
}
