package dev.httputil.spring.web.problems.reactive;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.web.problems.HandlerOutcomes;
import dev.httputil.spring.web.reactive.ControllerMethods;
import java.lang.reflect.Field;
import org.aopalliance.intercept.MethodInterceptor;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.core.NativeDetector;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.InvocableHandlerMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** An application's {@code @ExceptionHandler}. One of our exceptions that it returns or throws is answered. */
final class WatchedHandler extends InvocableHandlerMethod {
    private static final Log LOG = LogFactory.getLog(WatchedHandler.class);
    private static final String HAS_RUN = WatchedHandler.class.getName();

    private final InvocableHandlerMethod handler;
    private final Throwable handled;
    private final ReactiveProblems problems;

    private WatchedHandler(InvocableHandlerMethod handler, Throwable handled, ReactiveProblems problems) {
        super(handler);
        this.handler = handler;
        this.handled = handled;
        this.problems = problems;
    }

    /** WebFlux finds handlers in a package-private class, so only a proxy can come between. */
    static void install(RequestMappingHandlerAdapter adapter, ReactiveProblems problems) {
        Field field = ReflectionUtils.findField(RequestMappingHandlerAdapter.class, ControllerMethods.FIELD);
        if (field == null || !field.trySetAccessible() || NativeDetector.inNativeImage()) {
            LOG.warn("Here an @ExceptionHandler must return http-util's exceptions: WebFlux drops one that it throws");
            return;
        }
        NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(watching(problems));
        advisor.setMappedName("getExceptionHandlerMethod");
        ProxyFactory proxy = new ProxyFactory(ControllerMethods.resolverOf(adapter));
        proxy.setProxyTargetClass(true);
        proxy.addAdvisor(advisor);
        proxy.setFrozen(true); // the other methods, which each request calls, then go straight to the target
        ReflectionUtils.setField(field, adapter, proxy.getProxy(field.getType().getClassLoader()));
    }

    /** What a handler's {@code Mono} fails with must not be offered to the handlers again. */
    static boolean hasRun(ServerWebExchange exchange) {
        return exchange.getAttribute(HAS_RUN) != null;
    }

    private static MethodInterceptor watching(ReactiveProblems problems) {
        return lookUp -> {
            Object found = lookUp.proceed();
            return found instanceof InvocableHandlerMethod handler
                            && !(handler.getBean() instanceof ReactiveProblemAdvice)
                    ? new WatchedHandler(handler, (Throwable) requireNonNull(lookUp.getArguments()[0]), problems)
                    : found;
        };
    }

    @Override
    public Mono<HandlerResult> invoke(
            ServerWebExchange exchange, BindingContext context, @Nullable Object... provided) {
        return handler.invoke(exchange, context, provided)
                .flatMap(result -> HandlerOutcomes.returned(result.getReturnValue())
                        .map(Mono::<HandlerResult>error)
                        .orElseGet(() -> Mono.just(result)))
                .doOnNext(result -> exchange.getAttributes().put(HAS_RUN, true))
                .onErrorResume(
                        failure -> !exchange.getResponse().isCommitted(),
                        failure -> HandlerOutcomes.afterFailure(handled, failure)
                                .map(answer -> problems.answerException(answer, exchange)
                                        .then(Mono.<HandlerResult>empty()))
                                .orElseGet(() -> Mono.error(failure)));
    }
}
