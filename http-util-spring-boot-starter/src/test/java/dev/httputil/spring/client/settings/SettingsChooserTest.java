package dev.httputil.spring.client.settings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.timeout.Timeout;
import dev.httputil.timeout.Timeout.Limit;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsChooserTest {
    private final SettingsChooser chooser = new SettingsChooser(ConfiguredSettings.ofApplication(
            new ClientSettings(
                    new ClientSettings.Entry(Timeout.ofTotal(Duration.ofSeconds(10)), Map.of()),
                    Map.of("billing.test", new ClientSettings.Entry(Timeout.ofTotal(Duration.ofSeconds(1)), Map.of())),
                    Map.of()),
            Timeout.unset()));

    private Limits limitsOf(String uri) {
        return chooser.choose(URI.create(uri), URI.create(uri), Map.of()).limitsOn(StockTimeouts.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://billing.test./", "https://BILLING.test.:8443/a", "http://user@billing.test"})
    void aHostIsFoundInEverySpelling(String uri) {
        assertThat(limitsOf(uri).get(Limit.TOTAL)).hasValue(Duration.ofSeconds(1));
    }

    @Test
    void limitsAreChosenOnceForEachHostWithSettingsAndOnceForAllOthers() {
        assertThat(limitsOf("http://billing.test/a")).isSameAs(limitsOf("http://billing.test:81/b"));
        assertThat(limitsOf("http://a.test/"))
                .isSameAs(limitsOf("http://b.test/"))
                .isNotSameAs(limitsOf("http://billing.test"));
    }
}
