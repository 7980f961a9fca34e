package dev.httputil.sample;

import dev.httputil.auth.BasicAuth;
import org.springframework.http.CacheControl;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class LoginController {
    record Login(String token, long expiresIn) {}

    private final Sessions sessions;

    LoginController(Sessions sessions) {
        this.sessions = sessions;
    }

    @PostMapping("/login")
    ResponseEntity<Login> logIn(BasicAuth credentials) {
        return ResponseEntity.ok()
                .cacheControl(CacheControl.noStore())
                .body(new Login(sessions.logIn(credentials).token(), Sessions.LIFETIME.toSeconds()));
    }
}
