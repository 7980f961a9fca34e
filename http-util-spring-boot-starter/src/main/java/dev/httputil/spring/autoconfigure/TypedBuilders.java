package dev.httputil.spring.autoconfigure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;

/**
 * Keeps a builder bean that is declared by its class injectable by that class. Boot's builder classes are final, so such a
 * bean cannot be wrapped. It stays as it is, and a primary bean that can be wrapped takes its place for Boot's clients.
 */
final class TypedBuilders implements BeanFactoryPostProcessor {

    /** True if the bean's declared type is one that a proxy of the builder interface does not have. */
    static boolean isDeclaredByClass(ConfigurableListableBeanFactory beans, String name) {
        if (!beans.containsBeanDefinition(name)) {
            return false;
        }
        Class<?> declared =
                beans.getMergedBeanDefinition(name).getResolvableType().resolve();
        return declared != null && !declared.isInterface() && declared != Object.class;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        addStandIn(beans, ClientHttpRequestFactoryBuilder.class, "requestFactoryBuilder");
        addStandIn(beans, ClientHttpConnectorBuilder.class, "connectorBuilder");
    }

    static ClientHttpRequestFactoryBuilder<?> requestFactoryBuilder(ClientHttpRequestFactoryBuilder<?> original) {
        return original;
    }

    static ClientHttpConnectorBuilder<?> connectorBuilder(ClientHttpConnectorBuilder<?> original) {
        return original;
    }

    private static void addStandIn(ConfigurableListableBeanFactory beans, Class<?> type, String factoryMethod) {
        List<String> candidates = Arrays.stream(beans.getBeanNamesForType(type, true, false))
                .filter(beans::containsBeanDefinition)
                .toList();
        String chosen = chosenByBoot(beans, candidates);
        if (chosen == null
                || !isDeclaredByClass(beans, chosen)
                || !(beans instanceof BeanDefinitionRegistry registry)) {
            return;
        }
        // Among the beans of its class it must still win, though no longer as the primary one.
        candidates.forEach(name -> beans.getBeanDefinition(name).setFallback(!name.equals(chosen)));
        beans.getBeanDefinition(chosen).setPrimary(false);

        RootBeanDefinition standIn = new RootBeanDefinition(TypedBuilders.class);
        standIn.setFactoryMethodName(factoryMethod);
        standIn.getConstructorArgumentValues().addIndexedArgumentValue(0, new RuntimeBeanReference(chosen));
        standIn.setPrimary(true);
        registry.registerBeanDefinition("httpUtil" + type.getSimpleName(), standIn);
    }

    private static @Nullable String chosenByBoot(ConfigurableListableBeanFactory beans, List<String> candidates) {
        return Stream.<Predicate<BeanDefinition>>of(BeanDefinition::isPrimary, definition -> !definition.isFallback())
                .map(wins -> candidates.stream()
                        .filter(name -> wins.test(beans.getBeanDefinition(name)))
                        .toList())
                .filter(winners -> winners.size() == 1)
                .map(winners -> winners.get(0))
                .findFirst()
                .orElse(null);
    }
}
