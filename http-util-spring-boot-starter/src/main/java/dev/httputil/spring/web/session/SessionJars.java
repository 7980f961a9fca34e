package dev.httputil.spring.web.session;

import dev.httputil.cookie.CookieJar;
import dev.httputil.spring.InSession;
import dev.httputil.spring.web.parameters.HttpArguments;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.core.MethodParameter;

/** The {@link InSession} jars of one request: one for each name, however many methods ask for it. */
public final class SessionJars {
    private static final Log LOG = LogFactory.getLog(InSession.class);

    private final SessionAttributes session;
    private final Map<String, CookieJar> jars = new ConcurrentHashMap<>();

    public SessionJars(SessionAttributes session) {
        this.session = session;
    }

    /** Takes a parameter of the wrong type too, which Spring would otherwise fill from the query. */
    public static boolean supports(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(InSession.class);
    }

    /** Returns the jar, in an {@code Optional} if the parameter is one. */
    public Object resolve(MethodParameter parameter) {
        if (HttpArguments.typeOf(parameter) != CookieJar.class) {
            throw wrongType(parameter);
        }
        String name = JarNames.of(parameter);
        CookieJar jar = jars.computeIfAbsent(
                name,
                absent -> CookieJar.builder()
                        .backedBy(new JarEntries(name, session))
                        .build());
        return parameter.getParameterType() == Optional.class ? Optional.of(jar) : jar;
    }

    public static IllegalStateException wrongType(MethodParameter parameter) {
        return new IllegalStateException("@InSession is for a parameter of type CookieJar, not "
                + parameter.getGenericParameterType().getTypeName() + ": " + parameter.getExecutable());
    }

    /** A change comes from inside a call to another server, which an exception would fail for the sake of one cookie. */
    public static void warnNotKept(String reason) {
        LOG.warn("A change to an @InSession jar is not kept, since " + reason);
    }

    public static void warnOfEndedRequest() {
        warnNotKept("its request is over: give work that outlives the request a copy()");
    }

    public static void warnOfMissingSession() {
        warnNotKept("the response is committed and the user has no session: start one before streaming");
    }
}
