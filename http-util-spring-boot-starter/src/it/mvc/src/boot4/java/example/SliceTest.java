package example;

@org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest
class SliceTest extends SliceContract {}
