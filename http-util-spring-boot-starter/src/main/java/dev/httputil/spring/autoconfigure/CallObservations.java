package dev.httputil.spring.autoconfigure;

import dev.httputil.spring.internal.CallReport;
import dev.httputil.spring.internal.CalledRequest;
import io.micrometer.common.KeyValue;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationFilter;
import java.util.Optional;
import org.springframework.http.client.observation.ClientRequestObservationContext;

/** Adds what we know of a call to Spring's own observation of it. Only a span gets new keys, so no metric gains a tag. */
final class CallObservations implements ObservationFilter {

    private static final KeyValue SUCCESS = KeyValue.of("outcome", "SUCCESS");

    @Override
    public Observation.Context map(Observation.Context context) {
        CalledRequest called =
                context instanceof ClientRequestObservationContext blocking && blocking.getCarrier() != null
                        ? CalledRequest.in(blocking.getCarrier().getAttributes())
                        : context.get(CalledRequest.class);
        if (called != null && called.attempts() > 0) {
            add(context, "attempts", Integer.toString(called.attempts()));
        }
        boolean isCall = called != null
                || context instanceof ClientRequestObservationContext
                || "http.client.requests".equals(context.getName());
        if (isCall) {
            CallReport.in(context.getError())
                    .filter(CallReport::isFailure)
                    .ifPresent(report -> describe(report, context));
        }
        return context;
    }

    private static void describe(CallReport report, Observation.Context context) {
        add(context, "attempts", Integer.toString(report.attempts()));
        add(context, "failure", CallReport.label(report.reason()));
        add(context, "waiting-for", CallReport.label(report.waitingFor()));
        Optional.ofNullable(report.setting()).ifPresent(setting -> add(context, "setting", setting));
        if (SUCCESS.equals(context.getLowCardinalityKeyValue(SUCCESS.getKey()))) {
            context.addLowCardinalityKeyValue(
                    KeyValue.of(SUCCESS.getKey(), "UNKNOWN")); // as Spring has it before the headers
        }
    }

    private static void add(Observation.Context context, String key, String value) {
        context.addHighCardinalityKeyValue(KeyValue.of("http-util." + key, value));
    }
}
