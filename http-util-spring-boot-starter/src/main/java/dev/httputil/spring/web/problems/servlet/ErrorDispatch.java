package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.problems.BootErrors;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * What the server's error dispatch leads to in this application.
 *
 * @param ownPages whether it has registered pages for some statuses or exceptions with the server
 * @param showsMessage whether it has told Boot to show the message of {@code sendError}
 */
record ErrorDispatch(boolean ownController, boolean ownPages, String path, boolean showsMessage) {

    static ErrorDispatch of(ApplicationContext context) {
        Environment environment = context.getEnvironment();
        String path = property(environment, "path").orElseGet(() -> environment.getProperty("error.path", "/error"));
        return new ErrorDispatch(
                !BootErrors.areAllBoots(BootErrors.controllers(context)) || hasOwnMapping(path, context),
                BootErrors.serverFactories(context).stream().anyMatch(ErrorDispatch::hasMoreThanBootsPage),
                path,
                property(environment, "include-message")
                        .filter("always"::equalsIgnoreCase)
                        .isPresent());
    }

    boolean alwaysLeadsToBoot() {
        return !ownController && !ownPages;
    }

    boolean hasLedToBoot(HttpServletRequest dispatched) {
        return !ownController && (!ownPages || dispatched.getRequestURI().endsWith(path));
    }

    boolean isForBootsController(HttpServletRequest request) {
        return !ownController && request.getRequestURI().equals(request.getContextPath() + path);
    }

    /** A mapping that is more specific than Boot's wins without being an {@code ErrorController}. */
    private static boolean hasOwnMapping(String path, ApplicationContext context) {
        return context.getBeanProvider(RequestMappingHandlerMapping.class).stream()
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream())
                .anyMatch(entry -> entry.getKey().getPatternValues().contains(path)
                        && !BootErrors.isBoots(entry.getValue().getBeanType()));
    }

    private static boolean hasMoreThanBootsPage(Object serverFactory) {
        Method pages = ClassUtils.getMethodIfAvailable(serverFactory.getClass(), "getErrorPages");
        return pages != null
                && ReflectionUtils.invokeMethod(pages, serverFactory) instanceof Collection<?> all
                && all.size() > 1;
    }

    private static Optional<String> property(Environment environment, String name) {
        return Stream.of("spring.web.error.", "server.error.")
                .flatMap(prefix -> Stream.ofNullable(environment.getProperty(prefix + name)))
                .findFirst();
    }
}
