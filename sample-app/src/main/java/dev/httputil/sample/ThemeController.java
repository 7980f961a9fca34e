package dev.httputil.sample;

import dev.httputil.cookie.Cookie;
import dev.httputil.cookie.CookieJar;
import dev.httputil.cookie.SameSite;
import dev.httputil.error.BadRequestException;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Theme")
@RequestMapping("/theme")
class ThemeController {
    private static final String COOKIE = "theme";
    private static final List<String> THEMES = List.of("light", "dark");

    @GetMapping
    @Operation(summary = "Read the cookie")
    Map<String, String> read(CookieJar cookies) {
        return Map.of(
                "theme",
                cookies.get(COOKIE).map(Cookie::value).filter(THEMES::contains).orElse("light"));
    }

    @PutMapping("/{theme}")
    @Operation(summary = "Choose light or dark")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void choose(@PathVariable String theme, CookieJar cookies) {
        if (!THEMES.contains(theme)) {
            throw new BadRequestException("The theme must be one of " + THEMES);
        }
        cookies.add(Cookie.builder(COOKIE, theme)
                .maxAge(Duration.ofDays(365))
                .sameSite(SameSite.LAX)
                .httpOnly(true)
                .build());
    }

    @DeleteMapping
    @Operation(summary = "Remove the cookie")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void forget(CookieJar cookies) {
        cookies.discard(COOKIE);
    }
}
