package dev.httputil.spring.web.session;

import static java.util.Objects.requireNonNull;

import dev.httputil.spring.InSession;
import dev.httputil.spring.internal.StartupException;
import dev.httputil.spring.web.Controllers;
import java.util.Arrays;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.MethodParameter;
import org.springframework.util.ClassUtils;

/** The names that the application gives its {@link InSession} jars. */
public final class JarNames {
    private static final String JDBC_STORE = "org.springframework.session.jdbc.JdbcIndexedSessionRepository";

    /** What the schemas' column of 200 characters leaves beside the prefix and a cookie's key of 16. */
    private static final int MAX_ON_JDBC = 200 - JarEntries.prefixOf("").length() - 16;

    private JarNames() {}

    /** The database would refuse such a jar's cookies, and Spring Session would pass over that without a word. */
    public static void refuseTooLong(ListableBeanFactory beans) {
        ClassLoader loader = JarNames.class.getClassLoader();
        if (!ClassUtils.isPresent(JDBC_STORE, loader)
                || beans.getBeanNamesForType(ClassUtils.resolveClassName(JDBC_STORE, loader)).length == 0) {
            return;
        }
        parametersIn(beans)
                .filter(parameter -> of(parameter).length() > MAX_ON_JDBC)
                .findFirst()
                .ifPresent(parameter -> {
                    throw new StartupException(
                            "The name of the @InSession jar of " + parameter.getExecutable()
                                    + " is too long for Spring Session JDBC.",
                            "Give it a name of at most " + MAX_ON_JDBC + " characters.");
                });
    }

    static String of(MethodParameter parameter) {
        return requireNonNull(parameter.getParameterAnnotation(InSession.class)).value();
    }

    static Stream<MethodParameter> parametersIn(ListableBeanFactory beans) {
        return Controllers.methodsIn(beans)
                .flatMap(method -> Arrays.stream(method.getMethodParameters()))
                .filter(SessionJars::supports);
    }
}
