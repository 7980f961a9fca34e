package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.httputil.spring.testing.TokenServer;
import dev.httputil.timeout.CallTimeoutException;
import dev.httputil.timeout.Deadline;
import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.awaitility.core.ConditionFactory;
import org.springframework.http.HttpMethod;

/**
 * Ends calls at about the moment when their answer comes, in every way that a call can end, beside healthy calls on the
 * same client. Each way's limit follows the server's latency, so that about half of its calls lose by a hair.
 */
final class Race {
    static final int POOL = 6;

    private static final int CALLERS = 12;
    private static final String UPLOAD = "u".repeat(3000);

    /** No call may take this long, however busy the machine is. */
    private static final Duration STUCK = Duration.ofSeconds(40);

    enum Ending {
        TOTAL,
        DEADLINE,
        SOCK_READ,
        CONNECT,
        CANCELLATION,
        INTERRUPT
    }

    private final Caller caller;
    private final URI server;
    private final List<Ending> endings;
    private final Map<Ending, AtomicLong> limitNanos = new EnumMap<>(Ending.class);
    private final Map<Ending, Integer> lost = new ConcurrentSkipListMap<>();
    private final Set<Thread> earlierThreads = Thread.getAllStackTraces().keySet();
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger healthy = new AtomicInteger();
    private final Queue<Throwable> harms = new ConcurrentLinkedQueue<>();
    private final ScheduledExecutorService interrupter = Executors.newSingleThreadScheduledExecutor();

    Race(Caller caller, URI server, Set<Ending> endings) {
        this.caller = caller;
        this.server = server;
        this.endings = endings.stream()
                .filter(ending -> ending != Ending.CANCELLATION || caller instanceof Caller.Reactive)
                .toList();
        this.endings.forEach(ending -> limitNanos.put(ending, new AtomicLong(5_000_000)));
    }

    /** Races until so many calls have lost or the time is up, and asserts that nothing else was harmed. */
    void run(int losers, Duration atMost) throws InterruptedException {
        ExecutorService callers = Executors.newFixedThreadPool(CALLERS, Race::daemon);
        try {
            AtomicInteger warmUps = new AtomicInteger(4 * CALLERS);
            repeat(callers, () -> warmUps.getAndDecrement() > 0, this::healthyCall);
            long threads = threads().size();
            long descriptors = descriptors();

            Deadline end = Deadline.after(atMost);
            repeat(callers, () -> lost() < losers && !end.isExpired(), () -> {
                hastyCall();
                healthyCall();
            });

            if (!harms.isEmpty()) {
                throw new AssertionError(harms.size() + " harmed calls in " + this, harms.peek());
            }
            assertThat(lost()).isPositive();
            // A pool may have grown to one thread, and both ends of one connection, for each caller.
            soon("threads").until(Race::threads, now -> now.size() <= threads + 2 * CALLERS);
            soon("descriptors").until(Race::descriptors, now -> now <= descriptors + 4 * CALLERS);
            soon("threads at work for a call").until(this::threadsInACall, List::isEmpty);
        } finally {
            callers.shutdownNow();
            interrupter.shutdownNow();
        }
    }

    private static ConditionFactory soon(String what) {
        return await(what).pollDelay(Duration.ZERO).atMost(STUCK);
    }

    private void repeat(ExecutorService callers, BooleanSupplier goesOn, Runnable work) throws InterruptedException {
        CountDownLatch done = new CountDownLatch(CALLERS);
        for (int i = 0; i < CALLERS; i++) {
            callers.execute(() -> {
                while (harms.size() < 20 && goesOn.getAsBoolean()) {
                    Optional.ofNullable(catchThrowable(work::run)).ifPresent(harms::add);
                }
                done.countDown();
            });
        }
        for (int before = calls.get(); !done.await(STUCK.toSeconds(), TimeUnit.SECONDS); before = calls.get()) {
            assertThat(ManagementFactory.getThreadMXBean().findDeadlockedThreads())
                    .as("deadlocked threads")
                    .isNull();
            assertThat(calls).as("callers are stuck in %s", threadsInACall()).doesNotHaveValue(before);
        }
    }

    private void healthyCall() {
        call(caller, Caller.NO_ATTRIBUTES);
        healthy.incrementAndGet();
    }

    private void hastyCall() {
        Ending ending = endings.get(ThreadLocalRandom.current().nextInt(endings.size()));
        AtomicLong nanos = limitNanos.get(ending);
        boolean loses = loses(ending, Duration.ofNanos(nanos.get()));
        nanos.updateAndGet(now -> Math.max(loses ? now + now / 16 : now - now / 17, 1000));
        lost.merge(ending, loses ? 1 : 0, Integer::sum);
    }

    private boolean loses(Ending ending, Duration limit) {
        try {
            switch (ending) {
                case TOTAL -> call(caller, limit(Limit.TOTAL, limit));
                case SOCK_READ -> call(caller, limit(Limit.SOCK_READ, limit));
                case CONNECT -> call(caller, limit(Limit.CONNECT, limit));
                case DEADLINE -> call(caller, HttpCalls.deadline(Deadline.after(limit)));
                case CANCELLATION -> call(((Caller.Reactive) caller).cancellingAfter(limit), Caller.NO_ATTRIBUTES);
                case INTERRUPT -> {
                    return isInterruptedAfter(limit);
                }
            }
            return false;
        } catch (RuntimeException e) {
            if (ending == Ending.CANCELLATION
                    // Jetty reports the cancellation itself, which may overtake the operator's own error.
                    ? e.getCause() instanceof TimeoutException || e.getCause() instanceof CancellationException
                    : CallTimeoutException.find(e)
                            .filter(timeout -> timeout.value().compareTo(limit) <= 0)
                            .isPresent()) {
                assertThat(Thread.currentThread().isInterrupted()).isFalse();
                return true;
            }
            throw e;
        }
    }

    private boolean isInterruptedAfter(Duration delay) {
        FutureTask<Void> call = new FutureTask<>(() -> call(caller, Caller.NO_ATTRIBUTES), null);
        Future<?> interrupt = interrupter.schedule(() -> call.cancel(true), delay.toNanos(), TimeUnit.NANOSECONDS);
        call.run();
        interrupt.cancel(false);
        Thread.interrupted();
        if (!call.isCancelled()) {
            assertThat(call).succeedsWithin(Duration.ZERO);
        }
        return call.isCancelled();
    }

    private void call(Caller through, Consumer<Map<String, Object>> attributes) {
        String token = "%012d".formatted(calls.incrementAndGet());
        boolean hasBody = ThreadLocalRandom.current().nextBoolean();
        String answer = through.send(
                        hasBody ? HttpMethod.POST : HttpMethod.GET,
                        URI.create(server + "?" + token),
                        Map.of(),
                        hasBody ? UPLOAD : null,
                        attributes)
                .getBody();
        if (!token.repeat(TokenServer.REPEATS).equals(answer)) {
            harms.add(new AssertionError("The call with the token " + token + " got another answer"));
        }
    }

    private static Consumer<Map<String, Object>> limit(Limit limit, Duration value) {
        return HttpCalls.timeout(Timeout.builder().set(limit, value).build());
    }

    private int lost() {
        return lost.values().stream().mapToInt(Integer::intValue).sum();
    }

    private static List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .sorted()
                .toList();
    }

    private static long descriptors() {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : 0;
    }

    private List<String> threadsInACall() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(thread -> !earlierThreads.contains(thread.getKey()))
                .map(thread -> Arrays.toString(thread.getValue()))
                .filter(stack -> stack.contains("org.springframework.http.client."))
                .toList();
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "racer");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public String toString() {
        return lost() + " lost calls " + lost + " beside " + healthy + " healthy ones";
    }
}
