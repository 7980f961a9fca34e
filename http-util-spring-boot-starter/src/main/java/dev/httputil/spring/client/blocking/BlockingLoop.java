package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Call;
import dev.httputil.spring.client.call.Retries;
import dev.httputil.spring.client.call.Retries.Rewindable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Objects;
import org.springframework.http.client.ClientHttpResponse;

/** Makes the attempts of a call on the caller's thread. */
public final class BlockingLoop {
    private BlockingLoop() {}

    public static ClientHttpResponse run(Call call, Sender transport, Outgoing request) throws IOException {
        Retries retries = call.retries();
        ReplayableBody replayable = retries == null || request.body() == null || request.body() instanceof BufferedBody
                ? null
                : new ReplayableBody(request.body(), retries);
        Rewindable body = Objects.requireNonNullElse(replayable, Rewindable.NO_BODY);
        while (true) {
            Attempt attempt = call.nextAttempt(transport.timeouts());
            try {
                GuardedResponse response = send(
                        attempt, transport, replayable == null ? request : request.with(replayable.forNextAttempt()));
                int status = response.getStatusCode().value();
                if (retries == null || !retries.followResponse(attempt, status, response.getHeaders(), body)) {
                    attempt.handOver(status, response.getHeaders());
                    return unlessAborted(response, attempt);
                }
                response.close();
            } catch (IOException | RuntimeException | Error e) {
                Throwable failure = attempt.failedWith(e);
                if (retries == null
                        || Thread.currentThread().isInterrupted()
                        || !retries.followFailure(attempt, body)) {
                    throw Checked.rethrow(attempt.report(failure));
                }
            }
            sleep(retries.pause(), attempt);
        }
    }

    private static GuardedResponse send(Attempt attempt, Sender transport, Outgoing request) throws IOException {
        Checked.throwIfAborted(attempt);
        GuardedResponse response = new GuardedResponse(transport.send(attempt, request), attempt);
        attempt.progress().responded();
        return unlessAborted(response, attempt);
    }

    private static GuardedResponse unlessAborted(GuardedResponse response, Attempt attempt) throws IOException {
        if (attempt.isAborted()) {
            response.close();
            throw Checked.rethrow(attempt.abortCause());
        }
        return response;
    }

    private static void sleep(Duration pause, Attempt last) throws IOException {
        try {
            // Also for no time at all, which notices an interrupt.
            Thread.sleep(pause.plusNanos(999_999).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Checked.rethrow(
                    last.report(new InterruptedIOException("The call was interrupted between two attempts")));
        }
    }
}
