package dev.httputil.spring.client;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.httputil.spring.testing.Nginx;
import dev.httputil.spring.testing.TokenServer;
import dev.httputil.spring.testing.TokenServer.Protocol;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The {@link Race} at length, against nginx. docs/testing.md says how to run it. */
@Tag("soak")
class SoakTest {
    private static final int LOSERS = Integer.getInteger("soak.calls", 20_000);
    private static final Duration EACH_AT_MOST = Duration.ofSeconds(Integer.getInteger("soak.seconds", 3600));
    private static final Pattern WANTED = Pattern.compile(System.getProperty("soak.only", ".*"));

    @AutoClose
    private static TokenServer nginx;

    @BeforeAll
    static void start() throws IOException {
        nginx = new Nginx(System.getProperty("soak.nginx", "nginx"));
    }

    @ParameterizedTest
    @MethodSource("dev.httputil.spring.client.RaceTest#everyClientAndProtocol")
    void callsThatLoseByAHairHarmNothing(Client client, Protocol protocol) {
        String name = client + " " + protocol;
        assumeTrue(WANTED.matcher(name).matches());
        System.out.println("Soak " + name + ": "
                + RaceTest.race(client, nginx, protocol, endingsOf(client), LOSERS, EACH_AT_MOST));
    }

    @ParameterizedTest
    @MethodSource("dev.httputil.spring.client.RaceTest#everyHandBuiltClientAndProtocol")
    void norDoThoseOfAClientThatWasBuiltByHand(HandBuilt client, Protocol protocol) {
        String name = "HAND_BUILT_" + client + " " + protocol;
        assumeTrue(WANTED.matcher(name).matches());

        System.out.println("Soak " + name + ": "
                + RaceTest.race(client, nginx, protocol, endingsOf(client), LOSERS, EACH_AT_MOST));
    }

    /** On its own too, Apache's blocking client loses a connection to an interrupt that comes just as the pool grants it. */
    private static Set<Race.Ending> endingsOf(Enum<?> client) {
        boolean isBlockingApache = Set.of(
                        Client.HTTP_COMPONENTS, HandBuilt.HTTP_COMPONENTS, HandBuilt.FEIGN_HTTP_COMPONENTS)
                .contains(client);
        return isBlockingApache
                ? EnumSet.complementOf(EnumSet.of(Race.Ending.INTERRUPT))
                : EnumSet.allOf(Race.Ending.class);
    }
}
