package dev.httputil.spring.internal;

import dev.httputil.spring.internal.CallReport.Reason;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;

/** Tells from a transport's exception what went wrong. The transports' own types are known by name, since any may be absent. */
public final class Failures {
    private static final Set<String> FULL_POOL = Set.of(
            "ConnectionRequestTimeoutException",
            "DeadlineTimeoutException",
            "PoolAcquireTimeoutException",
            "PoolAcquirePendingLimitException",
            "RejectedExecutionException");

    /** Those that are no {@link IOException}. */
    private static final Set<String> BROKEN = Set.of(
            "AbortedException",
            "Http2Exception",
            "StreamException",
            "StacklessHttp2Exception",
            "UnresolvedAddressException");

    private Failures() {}

    public static Reason reasonOf(Throwable failure, boolean whileConnecting) {
        List<Throwable> chain = Causes.of(failure);
        Throwable root = chain.get(chain.size() - 1);
        if (chain.stream().anyMatch(Failures::isFullPool)) {
            return Reason.FULL_POOL;
        }
        if (chain.stream().anyMatch(Failures::isRefusedCertificate)) {
            return Reason.CERTIFICATE_REFUSED;
        }
        if (chain.stream()
                .anyMatch(cause -> cause instanceof ConnectException || cause instanceof UnknownHostException)) {
            return Reason.CONNECT_FAILED;
        }
        if (isTransportsOwnTimeout(root)) {
            return whileConnecting ? Reason.CONNECT_FAILED : Reason.TIMEOUT;
        }
        // Spring wraps every failure of some transports in an IOException, so it is the root that counts.
        boolean isNetwork = BROKEN.contains(root.getClass().getSimpleName())
                || (root instanceof IOException
                        && !root.getClass().getName().startsWith("com.fasterxml.")
                        && !(root instanceof ProtocolException || root instanceof InterruptedIOException));
        if (!isNetwork) {
            return Reason.OTHER;
        }
        return whileConnecting ? Reason.CONNECT_FAILED : Reason.CONNECTION_BROKEN;
    }

    /** Jetty fails all calls that wait for a connection with one object, and each needs its own to carry its report. */
    public static Throwable unshared(Throwable failure) {
        Throwable copy;
        if (failure.getClass() == ConnectException.class) {
            copy = new ConnectException(failure.getMessage());
        } else if (failure.getClass() == SocketTimeoutException.class) {
            copy = new SocketTimeoutException(failure.getMessage());
        } else if (failure.getClass() == UnknownHostException.class) {
            copy = new UnknownHostException(failure.getMessage());
        } else {
            return failure;
        }
        copy.setStackTrace(failure.getStackTrace());
        return copy.initCause(failure.getCause());
    }

    private static boolean isFullPool(Throwable cause) {
        return FULL_POOL.contains(cause.getClass().getSimpleName())
                || "too many concurrent streams".equals(cause.getMessage());
    }

    /** By either side. A handshake that merely broke off names no alert. */
    private static boolean isRefusedCertificate(Throwable cause) {
        return cause instanceof CertificateException
                || cause instanceof SSLPeerUnverifiedException
                || (cause instanceof SSLHandshakeException
                        && String.valueOf(cause.getMessage()).contains("alert"));
    }

    private static boolean isTransportsOwnTimeout(Throwable root) {
        return root.getClass().getSimpleName().endsWith("TimeoutException");
    }
}
