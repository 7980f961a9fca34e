package dev.httputil.sample;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Clock;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.web.service.registry.ImportHttpServices;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@SpringBootApplication
@ImportHttpServices(group = "shops", types = Shops.class)
@ImportHttpServices(group = "bank", types = Bank.class)
@OpenAPIDefinition(
        info =
                @Info(
                        title = "Notes, the http-util sample",
                        version = "1",
                        description =
                                "To log in, press **Authorize** and enter `demo` and `demo-password` under basicAuth."
                                        + " Then run `POST /login`, and paste its token under bearerAuth."),
        tags = {
            @Tag(name = "Login", description = "Basic credentials as a parameter"),
            @Tag(name = "Notes", description = "Bearer tokens, and status exceptions as problem responses"),
            @Tag(name = "Theme", description = "The request's cookie jar"),
            @Tag(name = "Timeouts", description = "A limit on one call, and its retries"),
            @Tag(name = "Deadlines", description = "One limit on several calls through an HTTP interface")
        })
public class NotesApplication implements WebMvcConfigurer {

    public static void main(String[] arguments) {
        SpringApplication.run(NotesApplication.class, arguments);
    }

    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addRedirectViewController("/", "/swagger-ui/index.html");
    }
}
