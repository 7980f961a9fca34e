package dev.httputil.spring.client.blocking;

import dev.httputil.spring.client.call.Attempt;
import dev.httputil.spring.client.call.Call;
import java.io.IOException;
import org.springframework.http.client.ClientHttpResponse;

/** Makes the attempts of a call on the caller's thread. */
final class BlockingLoop {
    private BlockingLoop() {}

    static ClientHttpResponse run(Call call, Transport transport, Outgoing request) throws IOException {
        Attempt attempt = call.nextAttempt(transport.timeouts());
        try {
            return send(attempt, transport, request);
        } catch (IOException | RuntimeException | Error e) {
            throw Checked.rethrow(attempt.report(attempt.failedWith(e)));
        }
    }

    private static GuardedResponse send(Attempt attempt, Transport transport, Outgoing request) throws IOException {
        Checked.throwIfAborted(attempt);
        GuardedResponse response = new GuardedResponse(transport.send(attempt, request), attempt);
        if (attempt.isAborted()) {
            response.close();
            throw Checked.rethrow(attempt.abortCause());
        }
        attempt.progress().responded();
        return response;
    }
}
