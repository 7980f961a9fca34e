package dev.httputil.spring.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.httputil.auth.BearerAuth;
import dev.httputil.content.ContentType;
import dev.httputil.spring.client.interfaces.InterfaceBeans;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.support.RestClientAdapter;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.invoker.HttpServiceProxyFactory;

/** The outside projects run the list on the other versions of Boot. */
@ExtendWith(OutputCaptureExtension.class)
class PrivateStateTest {
    private static final String LIBRARY = Library.class.getName();

    static final class Library {
        private String colour = "red";

        @Override
        public String toString() {
            return colour;
        }
    }

    interface WithCredentials {
        @GetExchange
        void get(@RequestHeader BearerAuth authorization);
    }

    interface WithType {
        @GetExchange
        void get(@RequestHeader ContentType accept);
    }

    @Test
    void onlyAnInterfaceWithCredentialsHasSpringsListChanged() {
        assertThat(ourResolversIn(WithCredentials.class)).isOne();
        assertThat(ourResolversIn(WithType.class)).isZero();
    }

    private static long ourResolversIn(Class<?> type) {
        HttpServiceProxyFactory factory = HttpServiceProxyFactory.builderFor(
                        RestClientAdapter.create(RestClient.create()))
                .build();
        InterfaceBeans beans = new InterfaceBeans(text -> text);
        beans.postProcessAfterInitialization(
                beans.postProcessBeforeInitialization(factory.createClient(type), "bean"), "bean");
        return ((List<?>) ReflectionTestUtils.getField(factory, "argumentResolvers"))
                .stream()
                        .filter(resolver -> resolver.getClass().getName().startsWith("dev.httputil."))
                        .count();
    }

    @Test
    void thisBootHasAllOfIt() {
        assertThat(PrivateState.all())
                .filteredOn(PrivateMember::isExpected)
                .contains(PrivateState.GSON_OF_ENCODER, PrivateState.REDIS_NAMESPACE)
                .allMatch(PrivateMember::require);
    }

    @Test
    void aFieldIsReadFromItsOwnClassAndWrittenOnlyIfDeclaredSo(CapturedOutput log) {
        Library library = new Library();
        PrivateMember read = PrivateMember.read(LIBRARY, "colour", "it is painted");

        PrivateMember.written(LIBRARY, "colour", "it is painted").write(library, "blue");

        assertThat(read.read(library, String.class)).contains("blue");
        assertThat(read.read("another class", String.class)).isEmpty();
        assertThatIllegalStateException().isThrownBy(() -> read.write(library, "green"));
        assertThat(log).doesNotContain("it is painted");
    }

    @Test
    void aLostFeatureIsNamedOnce(CapturedOutput log) {
        PrivateMember field = PrivateMember.read(LIBRARY, "color", "it is shiny");
        PrivateMember type = PrivateMember.matched(LIBRARY + "Renamed", "it is shiny");

        assertThat(field.read(new Library(), String.class)).isEmpty();
        assertThat(List.of(field, type)).allMatch(PrivateMember::isExpected).noneMatch(PrivateMember::require);
        assertThat(log.getAll().lines().filter(line -> line.contains("it is shiny")))
                .singleElement()
                .asString()
                .contains("WARN", LIBRARY + ".color");
    }

    @Test
    void aFieldOfAnotherTypeIsLostToo(CapturedOutput log) {
        assertThat(PrivateMember.read(LIBRARY, "colour", "it is counted").read(new Library(), Integer.class))
                .isEmpty();
        assertThat(log).contains("it is counted", "is no Integer");
    }

    @Test
    void whatThisBootOrClassPathNeverHadIsNotMissed(CapturedOutput log) {
        PrivateMember gone = PrivateMember.read(LIBRARY, "color", "it is new");

        assertThat(List.of(gone.sinceBoot("4.100"), gone.beforeBoot("4.0")))
                .noneMatch(PrivateMember::isExpected)
                .noneMatch(PrivateMember::require);
        assertThat(PrivateMember.matched("absent.library.Type", "it is new").isExpected())
                .isFalse();
        assertThat(log).doesNotContain("it is new");
    }
}
