package org.crosspatch.tetra.brew.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.testing.VirtualLoop;
import org.crosspatch.tetra.Recorded;
import org.junit.jupiter.api.Test;

class LoginTest {
    private static final Credentials LOGIN = new Credentials("100000100", "example");
    private static final InetAddress HERE = InetAddress.getLoopbackAddress();
    private static final InetAddress THERE = IpLiteral.parse("192.0.2.1").orElseThrow();

    private final VirtualLoop clock = new VirtualLoop();
    private final Gatekeeper gatekeeper = new Gatekeeper(LOGIN, clock::nanoTime);

    @Test
    void answersTheRecordedChallengeAsTheRecordedClientDid() {
        Digest challenge = Digest.parse(Recorded.lines("brew-exchange.txt", "< Www-Authenticate:")
                        .get(0))
                .orElseThrow();
        String accepted =
                Recorded.lines("brew-exchange.txt", "> Authorization:").get(0);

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
        String path = ((Gatekeeper.Admitted) gatekeeper.logIn(HERE, "/brew/", answer)).path();

        assertThat(gatekeeper.logIn(HERE, "/brew/", answer)).isInstanceOf(Gatekeeper.Challenge.class);
        assertThat(gatekeeper.redeem(THERE, path)).isFalse();
        assertThat(gatekeeper.redeem(HERE, path)).isTrue();
        assertThat(gatekeeper.redeem(HERE, path)).isFalse();
    }

    @Test
    void aChallengeGoesStale() {
        String answer = answer(HERE, LOGIN);
        clock.advance(Gatekeeper.TOKEN_LIFE);

        assertThat(gatekeeper.logIn(HERE, "/brew/", answer))
                .isInstanceOfSatisfying(
                        Gatekeeper.Challenge.class,
                        again -> assertThat(again.wrong()).isFalse());
    }

    @Test
    void wrongLoginsLockThatAddressOutForAWhile() {
        String right = answer(HERE, LOGIN);
        for (int i = 0; i < Gatekeeper.MAX_FAILURES; i++) {
            assertThat(tryToLogIn(HERE, new Credentials("100000100", "wrong")))
                    .isInstanceOfSatisfying(
                            Gatekeeper.Challenge.class,
                            again -> assertThat(again.wrong()).isTrue());
        }

        assertThat(gatekeeper.logIn(HERE, "/brew/", right)).isInstanceOf(Gatekeeper.LockedOut.class);
        assertThat(tryToLogIn(THERE, LOGIN)).isInstanceOf(Gatekeeper.Admitted.class);
        clock.advance(Gatekeeper.LOCK_OUT);
        assertThat(tryToLogIn(HERE, LOGIN)).isInstanceOf(Gatekeeper.Admitted.class);
    }

    @Test
    void aStationThatKeepsAskingDoesNotSpoilAnothersLogin() {
        String answer = answer(HERE, LOGIN);
        for (int i = 0; i < 5000; i++) {
            gatekeeper.logIn(THERE, "/brew/", "");
        }

        assertThat(gatekeeper.logIn(HERE, "/brew/", answer)).isInstanceOf(Gatekeeper.Admitted.class);
    }

    @Property(seed = "4")
    void noChallengeBreaksOutOfOurHeader(@ForAll @StringLength(max = 60) String realm) {
        String answer = Digest.parse("Digest nonce=\"n\", realm=\"" + realm + "\"")
                .orElseThrow()
                .answer(LOGIN, "/brew/", "c");

        assertThat(answer).matches("[ -~]*").doesNotContain(LOGIN.password());
        assertThat(Digest.parse(answer).orElseThrow().proves(LOGIN, "/brew/")).isTrue();
    }

    private Gatekeeper.Verdict tryToLogIn(InetAddress from, Credentials login) {
        return gatekeeper.logIn(from, "/brew/", answer(from, login));
    }

    private String answer(InetAddress from, Credentials login) {
        Gatekeeper.Challenge challenge = (Gatekeeper.Challenge) gatekeeper.logIn(from, "/brew/", "");
        return Digest.parse(challenge.header()).orElseThrow().answer(login, "/brew/", "c");
    }
}
