package dev.httputil.spring.web.problems.servlet;

import dev.httputil.spring.web.problems.Classifier;
import dev.httputil.spring.web.problems.ErrorSettings;
import dev.httputil.spring.web.problems.Failure;
import dev.httputil.spring.web.problems.InvalidValue;
import dev.httputil.spring.web.problems.Messages;
import dev.httputil.spring.web.problems.Problems;
import dev.httputil.spring.web.problems.input.InvalidInput;
import dev.httputil.spring.web.servlet.ServletExchange;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.ProblemDetail;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;

/** The way of an error on Spring MVC: classify, build, write. */
public final class ServletProblems {
    private final Problems problems;
    private final ApplicationContext context;

    /** Filters are made before MVC's beans. */
    private final SingletonSupplier<ServletProblemWriter> writer;

    private final SingletonSupplier<ErrorDispatch> dispatch;

    public ServletProblems(Problems problems, ApplicationContext context) {
        this.problems = problems;
        this.context = context;
        this.writer = SingletonSupplier.of(() -> new ServletProblemWriter(problems.settings(), context));
        this.dispatch = SingletonSupplier.of(() -> ErrorDispatch.of(context));
    }

    ErrorDispatch dispatch() {
        return dispatch.obtain();
    }

    /** True for our exceptions, and for those that count as ours. */
    boolean takes(Throwable thrown) {
        return Classifier.find(thrown, settings()) != null;
    }

    ErrorSettings settings() {
        return problems.settings();
    }

    void allowOrigin(HttpServletRequest request, HttpServletResponse response) {
        writer.obtain().cors().apply(request, response);
    }

    void answerException(Throwable thrown, ServletExchange exchange) throws IOException {
        answer(thrown, invalid -> Classifier.ofException(thrown, invalid, settings()), null, exchange);
    }

    /** Takes the request's last exception, if it had one, and a detail for the case that the problem has none. */
    void answerStatus(int status, @Nullable Throwable last, @Nullable String detail, ServletExchange exchange)
            throws IOException {
        answer(last, invalid -> Classifier.ofStatus(status, last, invalid), detail, exchange);
    }

    private void answer(
            @Nullable Throwable thrown,
            Function<List<InvalidValue>, Failure> classify,
            @Nullable String detail,
            ServletExchange exchange)
            throws IOException {
        RequestScope scope = RequestScope.open(exchange.request(), exchange.response());
        try (scope) {
            Messages messages = messages(exchange.request());
            Failure failure = classify.apply(invalid(thrown, exchange, messages));
            ProblemDetail problem = problems.build(failure, exchange, messages);
            if (problem.getDetail() == null) {
                problem.setDetail(detail);
            }
            writer.obtain().write(problem, exchange);
        }
    }

    private List<InvalidValue> invalid(@Nullable Throwable thrown, ServletExchange exchange, Messages messages) {
        return thrown == null || !settings().coversAll()
                ? List.of()
                : ServletInput.invalidValues(
                        thrown,
                        exchange,
                        new InvalidInput(messages, writer.obtain().json()));
    }

    private Messages messages(HttpServletRequest request) {
        String resolver = DispatcherServlet.LOCALE_RESOLVER_BEAN_NAME;
        Locale locale = context.containsBean(resolver)
                ? context.getBean(resolver, LocaleResolver.class).resolveLocale(request)
                : request.getLocale();
        return new Messages(context, locale);
    }
}
