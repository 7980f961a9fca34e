package dev.httputil.spring.testing;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.netty.buffer.ByteBufAllocator;
import io.netty.util.ResourceLeakDetector;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Has Netty track every buffer, and collects those that were lost while this was open. */
public final class NettyLeaks implements AutoCloseable {
    private final ResourceLeakDetector.Level before = ResourceLeakDetector.getLevel();
    private final Logger logger = (Logger) LoggerFactory.getLogger(ResourceLeakDetector.class);
    private final ListAppender<ILoggingEvent> reports = new ListAppender<>();

    public NettyLeaks() throws InterruptedException {
        ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
        reportLostBuffers();
        reports.start();
        logger.addAppender(reports);
    }

    public List<String> found() throws InterruptedException {
        reportLostBuffers();
        return reports.list.stream().map(ILoggingEvent::getFormattedMessage).toList();
    }

    /** Netty learns of a lost buffer from the collector, and reports it when it tracks the next one. */
    private static void reportLostBuffers() throws InterruptedException {
        ReferenceQueue<Object> collected = new ReferenceQueue<>();
        Reference<Object> witness = new WeakReference<>(new Object(), collected);
        do {
            System.gc();
        } while (collected.remove(100) != witness);
        Thread.sleep(20); // the other references of that collection may be behind the witness
        ByteBufAllocator.DEFAULT.directBuffer(1).release();
    }

    @Override
    public void close() {
        logger.detachAppender(reports);
        ResourceLeakDetector.setLevel(before);
    }
}
