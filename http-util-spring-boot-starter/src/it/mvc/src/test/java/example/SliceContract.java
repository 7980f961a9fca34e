package example;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

abstract class SliceContract {
    @Test
    void hasTheParametersAndTheAdvice(@Autowired MockMvcTester mvc) {
        assertThat(mvc.get().uri("/me")).hasStatus(401);
    }
}
