package dev.httputil.status;

import static dev.httputil.testing.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusCodeTest {
    @Test
    void hasCodePhraseAndCategory() {
        StatusCode status = StatusCode.fromCode(404);

        assertThat(status).isSameAs(StatusCode.NOT_FOUND).hasToString("404 Not Found");
        assertThat(status.phrase()).isEqualTo("Not Found");
        assertThat(status.statusClass()).isEqualTo(4);
        assertThat(status.category()).isEqualTo(StatusCode.Category.CLIENT_ERROR);
        assertThat(StatusCode.IM_A_TEAPOT.phrase()).isEqualTo("I'm a teapot");
        assertThat(StatusCode.tryFromCode(299)).isEmpty();
        assertRefused(() -> StatusCode.fromCode(299), "299");
    }

    @ParameterizedTest
    @ValueSource(strings = {"404", " 404 Not Found", "not found", "not_found"})
    void isFoundByAnySpelling(String text) {
        assertThat(StatusCode.fromString(text)).isSameAs(StatusCode.NOT_FOUND);
    }

    @Test
    void refusesOtherText() {
        assertThat(StatusCode.tryFromString("4040")).isEmpty();
        assertRefused(() -> StatusCode.fromString("299"), "'299'");
    }

    @Test
    void listsItsGroups() {
        assertThat(StatusCode.informational()).map(StatusCode::code).containsExactly(100, 101, 102, 103);
        assertThat(StatusCode.success())
                .map(StatusCode::code)
                .containsExactly(200, 201, 202, 203, 204, 205, 206, 207, 208, 226);
        assertThat(StatusCode.redirection())
                .map(StatusCode::code)
                .containsExactly(300, 301, 302, 303, 304, 305, 307, 308);
        assertThat(StatusCode.clientError()).hasSize(29).allMatch(status -> status.statusClass() == 4);
        assertThat(StatusCode.serverError()).hasSize(11).allMatch(status -> status.statusClass() == 5);
        assertThat(StatusCode.error()).hasSize(40).allMatch(status -> status.code() >= 400);
    }

    @Test
    void cacheableCodesAreThoseOfRfc9110() {
        assertThat(IntStream.range(0, 700).filter(StatusCodes::isCacheable))
                .containsExactly(200, 203, 204, 206, 300, 301, 308, 404, 405, 410, 414, 501);
    }

    @Test
    void anyNumberCanBeAsked() {
        Map<IntPredicate, List<Integer>> ranges = Map.of(
                StatusCodes::isValid, List.of(100, 600),
                StatusCodes::isInformational, List.of(100, 200),
                StatusCodes::isSuccess, List.of(200, 300),
                StatusCodes::isRedirection, List.of(300, 400),
                StatusCodes::isClientError, List.of(400, 500),
                StatusCodes::isServerError, List.of(500, 600),
                StatusCodes::isError, List.of(400, 600));
        ranges.forEach((question, range) -> assertThat(
                        IntStream.range(-700, 1100).filter(question).toArray())
                .isEqualTo(IntStream.range(range.get(0), range.get(1)).toArray()));

        assertThat(StatusCodes.isStandard(200)).isTrue();
        assertThat(StatusCodes.isStandard(1024)).isFalse();
        assertThat(StatusCodes.category(599)).contains(StatusCode.Category.SERVER_ERROR);
        assertThat(StatusCodes.category(999)).isEmpty();
        assertThat(StatusCodes.phrase(201)).contains("Created");
    }
}
