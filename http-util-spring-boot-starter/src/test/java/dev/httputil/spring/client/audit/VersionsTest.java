package dev.httputil.spring.client.audit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VersionsTest {

    @Test
    void aSpringWebOfAnotherGenerationIsNamedWithTheOneThatFits() {
        assertThat(Versions.mismatch("6.1.0", "6.2.19"))
                .contains("spring-web 6.1.0 does not fit this application's Spring 6.2.19, so HTTP clients may fail."
                        + " Import Boot's BOM, or add org.springframework:spring-web:6.2.19.");
    }

    @Test
    void anotherPatchOrAnUnknownVersionIsNot() {
        assertThat(Versions.mismatch("7.1.0-RC1", "7.1.3")).isEmpty();
        assertThat(Versions.mismatch(null, "7.1.3")).isEmpty();
    }
}
