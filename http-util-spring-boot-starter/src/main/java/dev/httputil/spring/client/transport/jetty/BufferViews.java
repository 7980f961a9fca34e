package dev.httputil.spring.client.transport.jetty;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Objects;
import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.io.RetainableByteBuffer;
import org.eclipse.jetty.util.component.LifeCycle;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/**
 * Hands out each pooled response buffer as a view with a position and a limit of its own. When Jetty's HTTP/1.1 parser
 * finds its connection aborted, it empties the buffer that it last used, though another call may have that by then. With
 * views, it only empties one that nobody uses any more.
 *
 * <p>It is a proxy, since a pool's method has another return type in Jetty 12.0 and 12.1.
 */
record BufferViews(ByteBufferPool pool, int responseBufferSize) implements InvocationHandler {
    /** The client makes its default pool as it starts, and then starts its connector. */
    static void install(HttpClient client) {
        for (ClientConnector connector : client.getContainedBeans(ClientConnector.class)) {
            connector.addEventListener(new LifeCycle.Listener() {
                @Override
                public void lifeCycleStarting(LifeCycle starting) {
                    ByteBufferPool pool = connector.getByteBufferPool();
                    if (pool != null && !Proxy.isProxyClass(pool.getClass())) {
                        connector.setByteBufferPool((ByteBufferPool) Proxy.newProxyInstance(
                                ByteBufferPool.class.getClassLoader(),
                                new Class<?>[] {ByteBufferPool.class},
                                new BufferViews(pool, client.getResponseBufferSize())));
                        connector.addBean(pool); // so that it is still started, stopped and shown in JMX
                    }
                }
            });
        }
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) throws Throwable {
        Object first = given == null ? null : given[0];
        if (method.getName().equals("equals")) {
            return first == proxy;
        }
        Object result = AopUtils.invokeJoinpointUsingReflection(
                pool,
                method,
                first instanceof View view
                        ? new Object[] {view.pooled()}
                        : Objects.requireNonNullElse(given, new Object[0]));
        if (!(result instanceof RetainableByteBuffer pooled
                && first instanceof Integer size
                && size == responseBufferSize)) {
            return result;
        }
        ByteBuffer bytes = pooled.getByteBuffer().duplicate();
        return method.getReturnType() == RetainableByteBuffer.class
                ? new View(bytes, pooled)
                : RetainableByteBuffer.wrap(bytes, pooled);
    }

    /** For Jetty 12.0, whose own wrapper cannot say whether it is retained. */
    private record View(ByteBuffer bytes, RetainableByteBuffer pooled) implements RetainableByteBuffer {
        @Override
        public ByteBuffer getByteBuffer() {
            return bytes;
        }

        @Override
        public boolean isRetained() {
            return pooled.isRetained();
        }

        @Override
        public boolean canRetain() {
            return pooled.canRetain();
        }

        @Override
        public void retain() {
            pooled.retain();
        }

        @Override
        public boolean release() {
            return pooled.release();
        }
    }
}
