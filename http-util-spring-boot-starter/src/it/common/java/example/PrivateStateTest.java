package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.spring.internal.PrivateMember;
import dev.httputil.spring.internal.PrivateState;
import org.junit.jupiter.api.Test;

class PrivateStateTest {
    @Test
    void thisBootHasAllThatTheStarterUses() {
        assertThat(PrivateState.all())
                .filteredOn(PrivateMember::isExpected)
                .isNotEmpty()
                .allMatch(PrivateMember::require);
    }
}
