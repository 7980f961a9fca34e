package dev.httputil.spring.client.audit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;

/** The types of an application's beans, by simple name, since several change package between versions of Boot. */
final class BeanTypes {
    private final Set<String> names = new HashSet<>();

    BeanTypes(ApplicationContext context) {
        for (String name : context.getBeanDefinitionNames()) {
            addWithSupertypes(context.getType(name, false));
        }
    }

    boolean has(String simpleName) {
        return names.contains(simpleName);
    }

    private void addWithSupertypes(@Nullable Class<?> type) {
        if (type != null) {
            names.add(ClassUtils.getShortName(type.getName()));
            addWithSupertypes(type.getSuperclass());
            Arrays.stream(type.getInterfaces()).forEach(this::addWithSupertypes);
        }
    }
}
