package example;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.boot.test.context.SpringBootTest;

/** Boot's TestRestTemplate stands for the application's caller, so the application's settings are not its own. */
@SpringBootTest(
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "server.shutdown=immediate", "http-util.timeout.total=1ms"})
abstract class TestClientContract {

    abstract String get(String url);

    @Test
    @EnabledIfSystemProperty(
            named = "boot.version",
            matches = "(3.5|4.0).*",
            disabledReason = "Stock Boot 4.2 keeps it")
    void keepsNoCookie() {
        get(Upstream.URL + "/login");

        assertThat(get(Upstream.URL + "/echo")).isEqualTo("null");
    }

    @Test
    void isNotBoundByTheTotal() {
        assertThat(get(Upstream.URL + "/pause")).isEqualTo("done");
    }
}
