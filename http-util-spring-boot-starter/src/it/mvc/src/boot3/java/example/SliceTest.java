package example;

@org.springframework.boot.test.autoconfigure.web.servlet.WebMvcTest
class SliceTest extends SliceContract {}
