package org.crosspatch.tetra.brew.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.testing.VirtualLoop;
import org.crosspatch.tetra.Captures;
import org.junit.jupiter.api.Test;

class LoginTest {
    private static final Credentials LOGIN = new Credentials("100000100", "example");
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();
    private static final InetAddress THERE = IpLiteral.parse("192.0.2.1").orElseThrow();

    private final VirtualLoop clock = new VirtualLoop();
    private final DigestAuthenticator gatekeeper = new DigestAuthenticator(LOGIN, clock::nanoTime);

    @Test
    void answersTheRecordedChallengeAsTheRecordedClientDid() {
        Digest challenge = Digest.parse(Captures.lines("brew-exchange.txt", "< Www-Authenticate:")
                        .get(0))
                .orElseThrow();
        String accepted =
                Captures.lines("brew-exchange.txt", "> Authorization:").get(0);

        assertThat(challenge.answer(LOGIN, "/brew/", "0a4f113b")).isEqualTo(accepted);
        Digest answer = Digest.parse(accepted).orElseThrow();
        assertThat(answer.proves(LOGIN, "/brew/")).isTrue();
        assertThat(answer.proves(LOGIN, "/other/")).isFalse();
        assertThat(answer.proves(new Credentials("100000100", "Example"), "/brew/"))
                .isFalse();
    }

    @Test
    void anAnswerAndItsPathAreGoodOnce() {
        String answer = answer(HERE, LOGIN);
        String path = ((DigestAuthenticator.Admitted) gatekeeper.logIn(HERE, "/brew/", answer)).path();

        assertThat(gatekeeper.logIn(HERE, "/brew/", answer)).isInstanceOf(DigestAuthenticator.Challenge.class);
        assertThat(gatekeeper.redeem(THERE, path)).isFalse();
        assertThat(gatekeeper.redeem(HERE, path)).isTrue();
        assertThat(gatekeeper.redeem(HERE, path)).isFalse();
    }

    @Test
    void aChallengeGoesStale() {
        String answer = answer(HERE, LOGIN);
        clock.advance(DigestAuthenticator.TOKEN_LIFE);

        assertThat(gatekeeper.logIn(HERE, "/brew/", answer))
                .isInstanceOfSatisfying(
                        DigestAuthenticator.Challenge.class,
                        again -> assertThat(again.wrong()).isFalse());
    }

    @Test
    void wrongLoginsLockThatAddressOutForAWhile() {
        String right = answer(HERE, LOGIN);
        for (int i = 0; i < DigestAuthenticator.MAX_FAILURES; i++) {
            assertThat(tryToLogIn(HERE, new Credentials("100000100", "wrong")))
                    .isInstanceOfSatisfying(
                            DigestAuthenticator.Challenge.class,
                            again -> assertThat(again.wrong()).isTrue());
        }

        assertThat(gatekeeper.logIn(HERE, "/brew/", right)).isInstanceOf(DigestAuthenticator.LockedOut.class);
        assertThat(tryToLogIn(THERE, LOGIN)).isInstanceOf(DigestAuthenticator.Admitted.class);
        clock.advance(DigestAuthenticator.LOCK_OUT);
        assertThat(tryToLogIn(HERE, LOGIN)).isInstanceOf(DigestAuthenticator.Admitted.class);
    }

    @Test
    void aStationThatKeepsAskingDoesNotSpoilAnothersLogin() {
        String answer = answer(HERE, LOGIN);
        for (int i = 0; i < 5000; i++) {
            gatekeeper.logIn(THERE, "/brew/", "");
        }

        assertThat(gatekeeper.logIn(HERE, "/brew/", answer)).isInstanceOf(DigestAuthenticator.Admitted.class);
    }

    @Property(seed = "4")
    void noChallengeBreaksOutOfOurHeader(@ForAll @StringLength(max = 60) String realm) {
        String answer = Digest.parse("Digest nonce=\"n\", realm=\"" + realm + "\"")
                .orElseThrow()
                .answer(LOGIN, "/brew/", "c");

        assertThat(answer).matches("[ -~]*").doesNotContain(LOGIN.password());
        assertThat(Digest.parse(answer).orElseThrow().proves(LOGIN, "/brew/")).isTrue();
    }

    private DigestAuthenticator.Verdict tryToLogIn(InetAddress from, Credentials login) {
        return gatekeeper.logIn(from, "/brew/", answer(from, login));
    }

    private String answer(InetAddress from, Credentials login) {
        DigestAuthenticator.Challenge challenge = (DigestAuthenticator.Challenge) gatekeeper.logIn(from, "/brew/", "");
        return Digest.parse(challenge.header()).orElseThrow().answer(login, "/brew/", "c");
    }
}
