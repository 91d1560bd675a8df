package org.crosspatch.tetra.brew.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** A Digest header, as a core's challenge and as a station's answer. */
class BrewLoginFuzzTest extends FuzzTarget {
    private static final Credentials LOGIN = new Credentials("1001", "a long password");

    @Override
    protected List<byte[]> seeds() {
        String challenge = Digest.challenge("Crosspatch", "0123") + ", opaque=\"x\", algorithm=MD5";
        return utf8(challenge, Digest.parse(challenge).orElseThrow().answer(LOGIN, "/brew/", "4567"));
    }

    @Override
    protected boolean read(byte[] input) {
        Optional<Digest> digest = Digest.parse(text(input));
        digest.ifPresent(challenge -> {
            challenge.proves(LOGIN, "/brew/");
            assertThat(Digest.parse(challenge.answer(LOGIN, "/brew/", "4567"))
                            .orElseThrow()
                            .proves(LOGIN, "/brew/"))
                    .isTrue();
        });
        return digest.isPresent();
    }

    @Override
    protected int stretchedBytes() {
        return 8192;
    }
}
