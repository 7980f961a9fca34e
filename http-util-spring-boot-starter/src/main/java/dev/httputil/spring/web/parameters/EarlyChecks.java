package dev.httputil.spring.web.parameters;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.web.Controllers;
import dev.httputil.spring.web.Exchange;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanExpressionException;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.MethodClassKey;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;

/**
 * What is checked before a handler's first parameter. Credentials are, or a client without them would be told what is
 * wrong with its body. So are the {@link ConstantNames}, which cannot be refused later.
 */
public final class EarlyChecks {
    private final Map<MethodClassKey, Checked> byHandler = new ConcurrentHashMap<>();
    private final HttpArguments arguments;
    private final ConfigurableApplicationContext context;
    private final Stack stack;
    private final SingletonSupplier<List<ControllerAdviceBean>> advice;

    /** What differs between MVC and WebFlux. */
    public interface Stack {
        boolean hasEarlierResolverFor(MethodParameter parameter);

        /** Returns the exception that the stack has for a header which it cannot convert. */
        RuntimeException mismatch(String name, MethodParameter parameter, ConversionFailedException cause);
    }

    private record Checked(List<MethodParameter> credentials, List<HeaderParameter> headers) {}

    private record HeaderParameter(String name, MethodParameter parameter) {}

    public EarlyChecks(HttpArguments arguments, ConfigurableApplicationContext context, Stack stack) {
        this.arguments = arguments;
        this.context = context;
        this.stack = stack;
        this.advice = SingletonSupplier.of(() -> ControllerAdviceBean.findAnnotatedBeans(context));
    }

    public void run(Exchange exchange) {
        if (exchange.handler() instanceof HandlerMethod handler) {
            Checked checked = byHandler.computeIfAbsent(
                    new MethodClassKey(handler.getMethod(), handler.getBeanType()), key -> find(handler));
            checked.credentials().forEach(credentials -> arguments.resolve(credentials, exchange));
            checked.headers().forEach(header -> refuseConstantNames(header, exchange));
        }
    }

    private Checked find(HandlerMethod handler) {
        List<MethodParameter> own = List.of(handler.getMethodParameters());
        return new Checked(
                own.stream().filter(this::takesCredentialsFromUs).toList(),
                Stream.concat(ofModelMethods(handler.getBeanType()), own.stream())
                        .filter(ConstantNames::couldFool)
                        .map(header -> new HeaderParameter(resolved(HttpArguments.headerName(header)), header))
                        .toList());
    }

    private boolean takesCredentialsFromUs(MethodParameter parameter) {
        return HttpArguments.isCredentials(HttpArguments.typeOf(parameter))
                && !HttpArguments.isBoundBySpring(parameter)
                && !stack.hasEarlierResolverFor(parameter);
    }

    private Stream<MethodParameter> ofModelMethods(Class<?> controller) {
        Stream<Class<?>> adviceTypes = advice.obtain().stream()
                .filter(bean -> bean.isApplicableToBeanType(controller))
                .map(bean -> requireNonNull(bean.getBeanType()));
        return Stream.concat(adviceTypes, Stream.of(controller))
                .flatMap(Controllers::methodsOf)
                .filter(method -> method.hasMethodAnnotation(ModelAttribute.class)
                        && !method.hasMethodAnnotation(RequestMapping.class))
                .flatMap(method -> Arrays.stream(method.getMethodParameters()));
    }

    private void refuseConstantNames(HeaderParameter header, Exchange exchange) {
        try {
            ConstantNames.refuse(exchange.requestHeader(header.name()), header.parameter());
        } catch (ConversionFailedException e) {
            throw stack.mismatch(header.name(), header.parameter(), e);
        }
    }

    private String resolved(String name) {
        try {
            return String.valueOf(new EmbeddedValueResolver(context.getBeanFactory()).resolveStringValue(name));
        } catch (BeanExpressionException needsTheRequestsScope) {
            return name;
        }
    }
}
