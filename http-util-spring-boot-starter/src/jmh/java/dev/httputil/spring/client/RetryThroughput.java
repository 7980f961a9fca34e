package dev.httputil.spring.client;

/** Healthy calls with three attempts and all four limits, against the limits alone. */
public class RetryThroughput extends ClientThroughput {

    @Override
    Caller baseline() {
        return super.ours();
    }

    @Override
    Caller ours() {
        return Callers.in(
                Client.valueOf(client).with(LIMITS).withPropertyValues("http-util.retry.attempts=3"),
                Client.valueOf(client)::calls);
    }
}
