package dev.httputil.spring.client.audit;

import dev.httputil.spring.client.interfaces.AnnotatedMethod;
import dev.httputil.spring.client.settings.ClientSettings;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** The application's {@code @FeignClient} interfaces, with their names. None is made for this. */
record FeignClients(Map<Class<?>, String> names) {

    private static final String ANNOTATION = "org.springframework.cloud.openfeign.FeignClient";

    static FeignClients of(ApplicationContext context) {
        Map<Class<?>, String> names = new LinkedHashMap<>();
        if (ClassUtils.isPresent(ANNOTATION, context.getClassLoader())) {
            for (String bean : context.getBeanDefinitionNames()) {
                Class<?> type = Objects.requireNonNullElse(context.getType(bean, false), Object.class);
                for (Class<?> declared : ClassUtils.getAllInterfacesForClass(type)) {
                    MergedAnnotation<?> client =
                            MergedAnnotations.from(declared).get(ANNOTATION);
                    if (client.isPresent()) {
                        names.put(declared, context.getEnvironment().resolvePlaceholders(client.getString("name")));
                    }
                }
            }
        }
        return new FeignClients(names);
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
