package example;

@org.springframework.boot.webflux.test.autoconfigure.WebFluxTest
class SliceTest extends SliceContract {}
