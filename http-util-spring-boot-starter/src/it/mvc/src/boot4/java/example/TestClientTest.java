package example;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.resttestclient.TestRestTemplate;
import org.springframework.boot.resttestclient.autoconfigure.AutoConfigureTestRestTemplate;

@AutoConfigureTestRestTemplate
@SuppressWarnings("removal")
class TestClientTest extends TestClientContract {
    @Autowired
    TestRestTemplate client;

    @Override
    String get(String url) {
        return client.getForObject(url, String.class);
    }
}
