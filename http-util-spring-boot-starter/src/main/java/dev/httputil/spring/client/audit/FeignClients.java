package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.call.EnforcedInterfaces;
import dev.httputil.spring.client.interfaces.AnnotatedMethod;
import dev.httputil.spring.client.settings.ClientSettings;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.config.ConfigurableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** The application's {@code @FeignClient} interfaces, with their names. None is made for this. */
record FeignClients(Map<Class<?>, String> names, Set<Class<?>> injected) {

    private static final String ANNOTATION = "org.springframework.cloud.openfeign.FeignClient";

    static FeignClients of(ApplicationContext context) {
        Map<Class<?>, String> names = new LinkedHashMap<>();
        Set<Class<?>> injected = new LinkedHashSet<>();
        if (ClassUtils.isPresent(ANNOTATION, context.getClassLoader())) {
            for (String bean : context.getBeanDefinitionNames()) {
                Class<?> type = Objects.requireNonNullElse(context.getType(bean, false), Object.class);
                for (Class<?> declared : ClassUtils.getAllInterfacesForClass(type)) {
                    MergedAnnotation<?> client =
                            MergedAnnotations.from(declared).get(ANNOTATION);
                    if (client.isPresent()) {
                        names.put(declared, context.getEnvironment().resolvePlaceholders(client.getString("name")));
                        if (context.getAutowireCapableBeanFactory() instanceof ConfigurableBeanFactory beans
                                && beans.getDependentBeans(bean).length > 0) {
                            injected.add(declared);
                        }
                    }
                }
            }
        }
        return new FeignClients(names, injected);
    }

    /** Warns of each client that has been made without our capability, although the scope is {@code all}. */
    List<String> unreached(ApplicationContext context) {
        return injected.stream()
                .filter(type -> context.getBeanProvider(EnforcedInterfaces.class).stream()
                        .noneMatch(enforced -> enforced.includes(type)))
                .map(type -> Advice.warning(
                        "the Feign client " + ClassUtils.getShortName(type),
                        "Have its FeignClientConfigurer inherit the parent configuration."))
                .toList();
    }

    /** Warns of what is stated for one of these clients alone, which no property of Feign's can stand in for. */
    Stream<String> ignoredSettings(ClientSettings settings) {
        return names.entrySet().stream()
                .flatMap(client -> AnnotatedMethod.firstIn(client.getKey())
                        .or(() -> Optional.of(ClientSettings.groupPrefix(client.getValue()))
                                .filter(prefix -> settings.groups().containsKey(client.getValue())))
                        .map(setting -> setting + " has no effect on the Feign client "
                                + ClassUtils.getShortName(client.getKey()) + ". " + Advice.SCOPE)
                        .stream());
    }
}
