package dev.httputil.spring.web.problems;

import java.util.Arrays;
import java.util.List;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Finds the beans of Boot's error handling by the names of their types, which moved between Boot 3.5 and 4. */
public final class BootErrors {
    private static final String BOOT = "org.springframework.boot.";

    private BootErrors() {}

    public static List<Object> controllers(ListableBeanFactory beans) {
        return find(beans, "webmvc.error.ErrorController", "web.servlet.error.ErrorController");
    }

    public static List<Object> webExceptionHandlers(ListableBeanFactory beans) {
        return find(beans, "webflux.error.ErrorWebExceptionHandler", "web.reactive.error.ErrorWebExceptionHandler");
    }

    public static List<Object> serverFactories(ListableBeanFactory beans) {
        return find(beans, "web.server.AbstractConfigurableWebServerFactory");
    }

    public static boolean areAllBoots(List<Object> found) {
        return found.stream().map(ClassUtils::getUserClass).allMatch(BootErrors::isBoots);
    }

    public static boolean isBoots(Class<?> type) {
        return type.getName().startsWith(BOOT);
    }

    private static List<Object> find(ListableBeanFactory beans, String... types) {
        ClassLoader loader = BootErrors.class.getClassLoader();
        return Arrays.stream(types)
                .filter(type -> ClassUtils.isPresent(BOOT + type, loader))
                .<Object>flatMap(type ->
                        beans.getBeansOfType(ClassUtils.resolveClassName(BOOT + type, loader)).values().stream())
                .toList();
    }
}
