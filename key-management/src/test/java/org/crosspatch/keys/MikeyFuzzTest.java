package org.crosspatch.keys;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.mikey.KeyTransport;
import org.crosspatch.keys.mikey.MikeyReader;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** A key message, as far as the check of its signature. */
class MikeyFuzzTest extends FuzzTarget {
    private final PublishedKeys published = new PublishedKeys();
    private final List<IdentityKey> own = List.of(published.user("bob"));

    @Override
    protected List<byte[]> seeds() {
        return Stream.of("csk", "pck")
                .map(name -> published.mikey.bytes("msg." + name + ".bytes"))
                .toList();
    }

    @Override
    protected boolean read(byte[] input) {
        boolean parsed = false;
        try {
            MikeyReader.read(input);
            parsed = true;
            KeyTransport.open(input, "gms@streamwide.com", own, PublishedKeys.SENT, Duration.ofHours(1));
            return true;
        } catch (KeyException refused) {
            return parsed;
        }
    }

    @Override
    protected int stretchedBytes() {
        return MikeyReader.MAX_BYTES;
    }
}
