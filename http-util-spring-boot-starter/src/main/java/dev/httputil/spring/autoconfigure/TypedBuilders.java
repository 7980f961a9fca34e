package dev.httputil.spring.autoconfigure;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.http.client.reactive.ClientHttpConnectorBuilder;

/**
 * Keeps a builder bean that is declared by its class injectable by that class. Boot's builder classes are final, so such a
 * bean cannot be wrapped. It stays as it is, and a bean that can be wrapped takes its place wherever the interface is
 * asked for, be it by Boot's clients or with the bean's name as a qualifier.
 */
final class TypedBuilders implements BeanFactoryPostProcessor {
    private static final String STAND_IN = "httpUtilEnforcing.";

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
        addStandIns(beans, ClientHttpRequestFactoryBuilder.class, "requestFactoryBuilder");
        addStandIns(beans, ClientHttpConnectorBuilder.class, "connectorBuilder");
    }

    static ClientHttpRequestFactoryBuilder<?> requestFactoryBuilder(ClientHttpRequestFactoryBuilder<?> original) {
        return original;
    }

    static ClientHttpConnectorBuilder<?> connectorBuilder(ClientHttpConnectorBuilder<?> original) {
        return original;
    }

    private static void addStandIns(ConfigurableListableBeanFactory beans, Class<?> type, String factoryMethod) {
        List<String> candidates = Arrays.stream(beans.getBeanNamesForType(type, true, false))
                .filter(beans::containsBeanDefinition)
                .toList();
        String chosen = chosenByBoot(beans, candidates);
        if (chosen == null || !(beans instanceof BeanDefinitionRegistry registry)) {
            return;
        }
        for (String name : candidates) {
            // An application that was processed ahead of time has its stand-ins already.
            if (!isDeclaredByClass(beans, name) || registry.containsBeanDefinition(STAND_IN + name)) {
                continue;
            }
            boolean isChosen = name.equals(chosen);
            if (isChosen) {
                // Among the beans of its class it must still win, though no longer as the primary one.
                candidates.forEach(other -> beans.getBeanDefinition(other).setFallback(!other.equals(name)));
                beans.getBeanDefinition(name).setPrimary(false);
            } else {
                beans.getBeanDefinition(name).setFallback(true);
            }
            registry.registerBeanDefinition(STAND_IN + name, standInFor(name, isChosen, factoryMethod));
        }
    }

    private static BeanDefinition standInFor(String name, boolean isChosen, String factoryMethod) {
        RootBeanDefinition standIn = new RootBeanDefinition(TypedBuilders.class);
        standIn.setFactoryMethodName(factoryMethod);
        standIn.getConstructorArgumentValues().addIndexedArgumentValue(0, new RuntimeBeanReference(name));
        standIn.addQualifier(new AutowireCandidateQualifier(Qualifier.class, name));
        standIn.setPrimary(isChosen);
        standIn.setDefaultCandidate(isChosen);
        return standIn;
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
