package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.Messages;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.spring.web.problems.input.InvalidInput;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.ProblemDetail;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.method.MethodValidationException;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;

/** Answers a failed servlet request with its problem, or with the error page if that is preferred. */
public final class ServletProblems {
    private final Problems problems;
    private final ApplicationContext context;

    /** MVC's beans are made after our advice, and filters before either. */
    private final SingletonSupplier<ProblemSender> sender;

    private final SingletonSupplier<MappedCors> cors;
    private final SingletonSupplier<ErrorDispatch> dispatch;

    public ServletProblems(Problems problems, ApplicationContext context) {
        this.problems = problems;
        this.context = context;
        this.sender = SingletonSupplier.of(() -> new ProblemSender(context));
        this.cors = SingletonSupplier.of(() -> new MappedCors(context));
        this.dispatch = SingletonSupplier.of(() -> ErrorDispatch.of(context));
    }

    ErrorDispatch dispatch() {
        return dispatch.obtain();
    }

    ErrorSettings settings() {
        return problems.settings();
    }

    ProblemSender sender() {
        return sender.obtain();
    }

    void allowOrigin(HttpServletRequest request, HttpServletResponse response) {
        cors.obtain().apply(request, response);
    }

    boolean prefersPage(int status, HttpServletRequest request, HttpServletResponse response) {
        return problems.prefersPage(status, new ServletExchange(request, response));
    }

    void answerException(Throwable thrown, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        RequestScope scope = RequestScope.open(request, response);
        try (scope) {
            ServletExchange exchange = new ServletExchange(request, response);
            Messages messages = messages(request);
            send(problems.beginForException(thrown, invalid(thrown, exchange, messages), exchange, messages), exchange);
        }
    }

    /** Takes the request's last exception, if it had one, and a detail for the case that the problem has none. */
    void answerStatus(int status, @Nullable Throwable cause, @Nullable String detail, ServletExchange exchange)
            throws IOException {
        RequestScope scope = RequestScope.open(exchange.request(), exchange.response());
        try (scope) {
            Messages messages = messages(exchange.request());
            List<InvalidValue> invalid = invalid(cause, exchange, messages);
            // Spring does not know that the arguments which a proxy has refused came from the client.
            boolean clientsFault = status == 500 && cause instanceof MethodValidationException && !invalid.isEmpty();
            ProblemDetail problem =
                    problems.beginForStatus(clientsFault ? 400 : status, cause, invalid, exchange, messages);
            if (problem.getDetail() == null) {
                problem.setDetail(detail);
            }
            send(problem, exchange);
        }
    }

    private void send(ProblemDetail problem, ServletExchange exchange) throws IOException {
        HttpServletRequest request = exchange.request();
        HttpServletResponse response = exchange.response();
        allowOrigin(request, response);
        if (!Problems.hasBody(problem)) {
            response.setStatus(problem.getStatus());
            response.flushBuffer();
        } else if (problems.prefersPage(problem.getStatus(), exchange)
                && request.getDispatcherType() != DispatcherType.ERROR) {
            response.sendError(problem.getStatus(), problem.getDetail());
        } else {
            sender().send(problem, request, response);
        }
    }

    private List<InvalidValue> invalid(@Nullable Throwable thrown, ServletExchange exchange, Messages messages) {
        return thrown == null || !settings().coversAll()
                ? List.of()
                : ServletInput.invalidValues(thrown, exchange.handler(), new InvalidInput(messages, sender().json()));
    }

    private Messages messages(HttpServletRequest request) {
        String resolver = DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME;
        Locale locale = context.containsBean(resolver)
                ? context.getBean(resolver, LocaleResolver.class).resolveLocale(request)
                : request.getLocale();
        return new Messages(context, locale);
    }
}
