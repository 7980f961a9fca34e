package dev.httputil.spring.autoconfigure;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.client.boot.RequestFactoryBuilders;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Gives a {@code TestRestTemplate} bean the stock builder. It plays the application's user, so the application's limits
 * are not for it, and it sets its cookie and SSL options only on a builder of Boot's own class.
 *
 * <p>It asks for the {@code RestTemplateBuilder} bean. That is immutable, so in such a test it can as well be made anew for
 * each who asks. Both classes are in different packages in Boot 3.5 and 4.
 */
final class TestRestTemplates implements BeanFactoryPostProcessor, BeanPostProcessor {
    private static final List<String> TEMPLATES = List.of(
            "org.springframework.boot.resttestclient.TestRestTemplate",
            "org.springframework.boot.test.web.client.TestRestTemplate");
    private static final List<String> BUILDERS = List.of(
            "org.springframework.boot.restclient.RestTemplateBuilder",
            "org.springframework.boot.web.client.RestTemplateBuilder");

    private List<String> builders = List.of();
    private BooleanSupplier isMakingTemplate = () -> false;

    static boolean isBeingMade(ConfigurableListableBeanFactory beans) {
        return namesOf(TEMPLATES, beans).stream().anyMatch(beans::isCurrentlyInCreation);
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        if (!namesOf(TEMPLATES, beans).isEmpty()) {
            builders = namesOf(BUILDERS, beans);
            builders.forEach(name -> beans.getBeanDefinition(name).setScope(BeanDefinition.SCOPE_PROTOTYPE));
            isMakingTemplate = () -> isBeingMade(beans);
        }
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!builders.contains(name) || !isMakingTemplate.getAsBoolean()) {
            return bean;
        }
        Class<?> type = bean.getClass();
        Object factories = ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(type, "requestFactoryBuilder", new Class<?>[0]), bean);
        Method with = ClassUtils.getMethod(type, "requestFactoryBuilder", ClientHttpRequestFactoryBuilder.class);
        return factories == null
                ? bean
                : requireNonNull(ReflectionUtils.invokeMethod(with, bean, RequestFactoryBuilders.original(factories)));
    }

    private static List<String> namesOf(List<String> types, ConfigurableListableBeanFactory beans) {
        ClassLoader loader = beans.getBeanClassLoader();
        return types.stream()
                .filter(type -> ClassUtils.isPresent(type, loader))
                .flatMap(type -> Arrays.stream(
                        beans.getBeanNamesForType(ClassUtils.resolveClassName(type, loader), true, false)))
                .filter(beans::containsBeanDefinition)
                .toList();
    }
}
