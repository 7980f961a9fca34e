package dev.httputil.spring.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.testing.EmbeddedTokenServer;
import dev.httputil.spring.testing.NettyLeaks;
import dev.httputil.spring.testing.Tls;
import dev.httputil.spring.testing.TokenServer;
import dev.httputil.spring.testing.TokenServer.Protocol;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Ending a call harms nothing else. {@link SoakTest} is the long form. */
class RaceTest {
    /** With 1, the retries' code still runs, and cannot hide a healthy call that was harmed. */
    private static final int ATTEMPTS = Integer.getInteger("soak.attempts", 1);

    @AutoClose
    private static final TokenServer SERVER = new EmbeddedTokenServer();

    static Stream<Arguments> everyClientAndProtocol() {
        return Arrays.stream(Client.values())
                .flatMap(client -> Arrays.stream(Protocol.values()).map(protocol -> Arguments.of(client, protocol)));
    }

    static Race race(
            Client client,
            TokenServer server,
            Protocol protocol,
            Set<Race.Ending> endings,
            int losers,
            Duration atMost) {
        AtomicReference<Race> race = new AtomicReference<>();
        (protocol == Protocol.HTTP_1 ? client.withPool(Race.POOL) : client.withHttp2())
                .withPropertyValues("http-util.timeout.total=30s", "http-util.retry.attempts=" + ATTEMPTS)
                .withPropertyValues(Tls.clientProperties())
                .run(client.calls(caller -> {
                    race.set(new Race(caller, server.uri(protocol), endings));
                    run(race.get(), client.transport() == Client.REACTOR, losers, atMost);
                }));
        return race.get();
    }

    static Race race(
            HandBuilt client,
            TokenServer server,
            Protocol protocol,
            Set<Race.Ending> endings,
            int losers,
            Duration atMost) {
        Set<Race.Ending> possible = EnumSet.copyOf(endings);
        if (client.isFeign()) {
            // A Feign call has no attributes to take a limit from.
            possible.retainAll(EnumSet.of(Race.Ending.DEADLINE, Race.Ending.INTERRUPT));
        }
        AtomicReference<Race> race = new AtomicReference<>();
        client.with(
                        new HandBuilt.Own(protocol == Protocol.HTTP_2, null, false),
                        "timeout.total=30s",
                        "retry.attempts=" + ATTEMPTS)
                .run(client.calls(caller -> {
                    race.set(new Race(caller, server.uri(protocol), possible));
                    run(race.get(), client == HandBuilt.REACTOR || client == HandBuilt.WEB_CLIENT, losers, atMost);
                }));
        return race.get();
    }

    /** A client that is not on Netty has none of its buffers to lose, and the search costs two full collections. */
    private static void run(Race race, boolean isOnNetty, int losers, Duration atMost) throws InterruptedException {
        if (!isOnNetty) {
            race.run(losers, atMost);
            return;
        }
        try (NettyLeaks leaks = new NettyLeaks()) {
            race.run(losers, atMost);
            assertThat(leaks.found()).as("leaked buffers").isEmpty();
        }
    }

    /** An unknown connector can only be cancelled, and on stock Boot too that makes Reactor Netty fail other calls. */
    static Stream<HandBuilt> everyHandBuiltClient() {
        return Arrays.stream(HandBuilt.values()).filter(client -> client != HandBuilt.WEB_CLIENT_UNKNOWN);
    }

    static Stream<Arguments> everyHandBuiltClientAndProtocol() {
        return everyHandBuiltClient()
                .flatMap(client -> Arrays.stream(Protocol.values()).map(protocol -> Arguments.of(client, protocol)));
    }

    @ParameterizedTest
    @MethodSource("everyHandBuiltClient")
    void norDoThoseOfAClientThatWasBuiltByHand(HandBuilt client) {
        race(client, SERVER, Protocol.HTTP_2, EnumSet.allOf(Race.Ending.class), 60, Duration.ofMinutes(1));
    }

    @ParameterizedTest
    @MethodSource("everyClientAndProtocol")
    void callsThatLoseByAHairHarmNothing(Client client, Protocol protocol) {
        race(client, SERVER, protocol, EnumSet.allOf(Race.Ending.class), 150, Duration.ofMinutes(1));
    }
}
