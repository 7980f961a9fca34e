package example;

@org.springframework.boot.test.autoconfigure.web.reactive.WebFluxTest
class SliceTest extends SliceContract {}
