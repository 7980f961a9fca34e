package dev.httputil.spring.client;

import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** The ground for tests that run once on each {@link Client}. */
@ParameterizedClass
@EnumSource(Client.class)
abstract class TransportContract extends CallFixture {
    @Parameter
    Client client;
}
