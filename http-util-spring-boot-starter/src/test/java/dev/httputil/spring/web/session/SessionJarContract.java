package dev.httputil.spring.web.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.httputil.cookie.Cookie;
import dev.httputil.spring.testing.Applications;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ConfigurableApplicationContext;

/** What {@code @InSession} promises on every stack and store. With a shared store, {@link #one} and {@link #other} differ. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SessionJarContract {
    private final List<ConfigurableApplicationContext> running = new ArrayList<>();
    Shop shop;
    ConfigurableApplicationContext one;
    ConfigurableApplicationContext other;
    User user;

    abstract void startInstances();

    final ConfigurableApplicationContext start(WebApplicationType stack, List<Class<?>> store, String... properties) {
        ConfigurableApplicationContext instance = Applications.start(
                stack,
                Stream.concat(Stream.<Class<?>>of(Portal.class), store.stream()).toList(),
                Stream.concat(
                                Stream.of("shop=" + shop.url(), "spring.main.lazy-initialization=true"),
                                Stream.of(properties))
                        .toArray(String[]::new));
        running.add(instance);
        return instance;
    }

    final void stopInstances() {
        running.forEach(ConfigurableApplicationContext::close);
        running.clear();
    }

    @BeforeAll
    void startAll() throws IOException {
        shop = new Shop();
        startInstances();
    }

    @AfterAll
    void stopAll() {
        stopInstances();
        if (shop != null) {
            shop.close();
        }
    }

    @BeforeEach
    void newUser() {
        user = new User();
    }

    @Test
    void aLoginIsUsedByTheNextRequestAndByNoOtherUser() {
        User neighbour = new User();

        user.get(one, "/shop?set=sid=ann");
        assertThat(neighbour.get(one, "/shop?set=sid=bob")).isEqualTo("[]");

        assertThat(user.get(other, "/shop")).isEqualTo("[sid=ann]");
        assertThat(neighbour.get(other, "/shop")).isEqualTo("[sid=bob]");
        assertThat(new User().get(other, "/shop")).isEqualTo("[]");
        assertThat(user.cookies).map(Cookie::name).singleElement().asString().contains("SESSION");
    }

    @Test
    void onlyReadingCreatesNoSession() {
        user.get(one, "/shop");
        user.get(one, "/clear");
        user.get(one, "/shop?set=sid=;Max-Age=0");

        assertThat(user.cookies).isEmpty();
    }

    @Test
    void replacingAndDeletingAreKept() {
        user.get(one, "/shop?set=a=1,b=1,c=1");
        user.get(other, "/shop?set=a=2,b=;Max-Age=0");
        assertThat(user.get(one, "/shop")).isEqualTo("[a=2; c=1]");

        user.get(other, "/clear");
        assertThat(user.get(one, "/shop")).isEqualTo("[]");
    }

    @Test
    void aChangeIsKeptWhenTheHandlerFails() {
        User second = new User();
        User third = new User();

        assertThat(user.status(one, "/throw/handled")).isEqualTo(409);
        assertThat(second.status(one, "/throw/unhandled")).isEqualTo(500);
        assertThat(third.status(one, "/fail-later")).isEqualTo(409);

        assertThat(Stream.of(user, second, third).map(each -> each.get(other, "/shop")))
                .containsExactly("[handled=1]", "[unhandled=1]", "[later=1]");
    }

    @Test
    void twoRequestsAtOnceLoseNeitherCookieEvenIfBothSetAThird() throws InterruptedException {
        user.get(one, "/shop?set=sid=1");

        var first = user.start(one, "/held?set=a=1,both=1");
        var second = user.start(other, "/held?set=b=1,both=1");
        shop.awaitHeld(2);
        shop.release(2);

        assertThat(Stream.of(first, second).map(User::bodyOf)).containsOnly("[sid=1]");
        assertThat(user.get(one, "/shop").split("\\[|; |]", -1))
                .containsExactlyInAnyOrder("", "sid=1", "a=1", "b=1", "both=1", "");
    }

    @Test
    void aChangeInTheMiddleOfAStreamIsKept() throws InterruptedException {
        user.get(one, "/shop?set=sid=1");

        var stream = user.open(one, "/stream?set=late=1");
        shop.awaitHeld(1);
        shop.release(1);

        assertThat(stream).containsExactly("first", "[sid=1]");
        assertThat(user.get(other, "/shop")).isEqualTo("[sid=1; late=1]");
    }

    @Test
    void changesWhileTheSessionIsBeingSavedAreKept() {
        user.get(one, "/shop?set=sid=1");
        for (String value : List.of("x", "y", "z")) {
            user.get(one, "/burst?value=" + value);

            assertThat(user.get(other, "/shop"))
                    .isEqualTo(IntStream.range(0, 30)
                            .mapToObj(i -> "c" + i + '=' + value)
                            .collect(Collectors.joining("; ", "[sid=1; ", "]")));
        }
    }

    @Test
    void eachNameHasAJarOfItsOwn() {
        String jars = "CookieJar[inA] CookieJar[inOther] false";

        assertThat(user.get(one, "/named?fill=true")).isEqualTo(jars);
        assertThat(user.get(other, "/named")).isEqualTo(jars);
        assertThat(user.get(other, "/shop")).isEqualTo("[]");
    }

    @Test
    void theJarMovesWithANewSessionId() {
        user.get(one, "/shop?set=before=1");
        List<Cookie> oldId = user.cookies.toList();

        user.get(other, "/new-id");

        assertThat(user.cookies).doesNotContainAnyElementsOf(oldId);
        assertThat(user.get(one, "/shop")).isEqualTo("[before=1; after=1]");
    }

    @Test
    void aCallThatIsUnderWayDoesNotUndoALogout() throws InterruptedException {
        user.get(one, "/shop?set=sid=1");
        var slow = user.start(one, "/held?set=sid=2");
        shop.awaitHeld(1);

        user.get(other, "/logout");
        shop.release(1);
        // Spring Session on Redis fails any request whose session has gone, so the answer does not matter here.
        slow.handle((response, failure) -> response).join();

        assertThat(user.get(other, "/shop")).isEqualTo("[]");
    }
}
