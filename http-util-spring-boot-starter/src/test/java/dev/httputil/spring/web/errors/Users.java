package dev.httputil.spring.web.errors;

import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.InvalidBearerTokenException;

/** Knows the login "kit" and the token "good". */
public final class Users {
    private Users() {}

    public static Authentication byLogin(Authentication attempt) {
        if (!attempt.getName().equals("kit")) {
            throw new BadCredentialsException("s3cret");
        }
        return new TestingAuthenticationToken("kit", "", "ROLE_USER");
    }

    public static Authentication byToken(Authentication attempt) {
        if (!attempt.getCredentials().equals("good")) {
            throw new InvalidBearerTokenException("Unknown token");
        }
        return new TestingAuthenticationToken("kit", "", "ROLE_USER");
    }
}
