package dev.httputil.spring.client;

import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The ground for tests that run once on each {@link Client}. They mostly wait, and so run side by side. */
@Execution(ExecutionMode.CONCURRENT)
@ParameterizedClass
@EnumSource(Client.class)
abstract class TransportContract extends CallFixture {
    @Parameter
    Client client;
}
