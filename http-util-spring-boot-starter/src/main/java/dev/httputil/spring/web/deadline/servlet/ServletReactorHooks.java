package dev.httputil.spring.web.deadline.servlet;

import dev.httputil.spring.internal.AwaitedSubscriptions;
import dev.httputil.spring.web.deadline.RequestDeadlines;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.util.ObjectUtils;

/** Has a request's deadline reach the {@code Mono} or {@code Flux} that it waits for, while the application runs. */
public final class ServletReactorHooks implements SmartInitializingSingleton, DisposableBean {

    private final RequestDeadlines deadlines;
    private final String name = ObjectUtils.identityToString(this);

    public ServletReactorHooks(RequestDeadlines deadlines) {
        this.deadlines = deadlines;
    }

    /** A later hook sees the subscriber first, so ours wait for those of other beans, such as Security's. */
    @Override
    public void afterSingletonsInstantiated() {
        if (deadlines.areInUse()) {
            AwaitedSubscriptions.addHooks(name);
        }
    }

    @Override
    public void destroy() {
        AwaitedSubscriptions.removeHooks(name);
    }
}
