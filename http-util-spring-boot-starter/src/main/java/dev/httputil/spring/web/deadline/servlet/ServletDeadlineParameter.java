package dev.httputil.spring.web.deadline.servlet;

import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.spring.web.deadline.DeadlineParameter;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Gives a Spring MVC handler its request's deadline. */
public final class ServletDeadlineParameter implements WebMvcConfigurer, HandlerMethodArgumentResolver {

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return DeadlineParameter.matches(parameter);
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws IOException {
        ClockedRequest clocked = request.getNativeRequest(ClockedRequest.class);
        if (clocked != null && DeadlineParameter.standsBesideWholeBody(parameter)) {
            clocked.readAhead();
        }
        return DeadlineParameter.value(parameter, CurrentDeadline.ofThread());
    }
}
