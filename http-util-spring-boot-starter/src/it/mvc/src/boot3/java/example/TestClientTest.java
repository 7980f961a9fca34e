package example;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.client.TestRestTemplate;

class TestClientTest extends TestClientContract {
    @Autowired
    TestRestTemplate client;

    @Override
    String get(String url) {
        return client.getForObject(url, String.class);
    }
}
