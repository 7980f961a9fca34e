package dev.httputil.spring.web.deadline.servlet;

import dev.httputil.spring.internal.CurrentDeadline;
import dev.httputil.spring.web.deadline.RequestClock;
import dev.httputil.spring.web.deadline.RequestDeadlines;
import dev.httputil.timeout.Deadline;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.CallableProcessingInterceptor;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.servlet.AsyncHandlerInterceptor;

/** Settles the deadline once the handler is known, and has it follow a {@code Callable} that the handler returns. */
public final class DeadlineInterceptor implements AsyncHandlerInterceptor {

    /** Marks a request that passed no filter, as in MockMvc with {@code addFilters = false}. */
    private static final String UNFILTERED = DeadlineInterceptor.class.getName() + ".UNFILTERED";

    private final RequestDeadlines deadlines;

    public DeadlineInterceptor(RequestDeadlines deadlines) {
        this.deadlines = deadlines;
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (deadlines.areInUse()) {
            RequestClock clock = clockOf(request);
            CurrentDeadline.replace(clock.deadlineFor(handler));
            WebAsyncUtils.getAsyncManager(request).registerCallableInterceptor(InCallable.class, new InCallable(clock));
        }
        return true;
    }

    private RequestClock clockOf(HttpServletRequest request) {
        if (request.getAttribute(RequestClock.ATTRIBUTE) instanceof RequestClock clock) {
            return clock;
        }
        request.setAttribute(UNFILTERED, true);
        return DeadlineFilter.startClock(deadlines, request);
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        leaveThread(request);
    }

    @Override
    public void afterConcurrentHandlingStarted(
            HttpServletRequest request, HttpServletResponse response, Object handler) {
        leaveThread(request);
    }

    /** Otherwise the filter does it, after the other filters have made their last calls. */
    private void leaveThread(HttpServletRequest request) {
        if (deadlines.areInUse() && request.getAttribute(UNFILTERED) != null) {
            CurrentDeadline.replace(Deadline.none());
        }
    }

    /** Spring calls both methods on the thread that runs the task, the second one whatever the task throws. */
    private static final class InCallable implements CallableProcessingInterceptor {
        private final RequestClock clock;
        private Deadline outer = Deadline.none();

        InCallable(RequestClock clock) {
            this.clock = clock;
        }

        @Override
        public <T> void preProcess(NativeWebRequest request, Callable<T> task) {
            outer = clock.lend();
        }

        @Override
        public <T> void postProcess(NativeWebRequest request, Callable<T> task, @Nullable Object result) {
            clock.takeBack(outer);
        }
    }
}
