package dev.httputil.sample;

import dev.httputil.auth.BasicAuth;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Login")
class LoginController {
    record Login(String token, long expiresIn) {}

    private final Sessions sessions;

    LoginController(Sessions sessions) {
        this.sessions = sessions;
    }

    @PostMapping("/login")
    @Operation(summary = "Exchange a login and password for a token")
    ResponseEntity<Login> logIn(BasicAuth credentials) {
        return ResponseEntity.ok()
                .cacheControl(CacheControl.noStore())
                .body(new Login(sessions.logIn(credentials).token(), Sessions.LIFETIME.toSeconds()));
    }
}
