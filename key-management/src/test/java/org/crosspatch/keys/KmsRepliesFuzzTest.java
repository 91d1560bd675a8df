package org.crosspatch.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.crosspatch.keys.document.KeyText;
import org.crosspatch.keys.document.KmsReplies;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.fuzz.FuzzTarget;

/** A KMS's certificate and a set of identity keys in one file, as a technician may give them. */
class KmsRepliesFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() throws IOException {
        return utf8(Files.readString(Shared.data("floor/kms-init-response.xml"))
                + Files.readString(Shared.data("floor/kms-keyprov-response.xml")));
    }

    @Override
    protected boolean read(byte[] input) {
        boolean parsed = false;
        try {
            IdentityKey key = KmsReplies.identityKeys(input, KmsReplies.certificates(input))
                    .get(0);
            parsed = true;
            assertThat(key.validUntil()).isAfter(key.validFrom());
            key.validate();
            return true;
        } catch (KeyException refused) {
            return parsed;
        }
    }

    @Override
    protected int stretchedBytes() {
        return KeyText.MAX_BYTES;
    }
}
