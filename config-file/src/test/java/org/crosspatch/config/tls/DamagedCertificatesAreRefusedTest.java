package org.crosspatch.config.tls;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.junit.jupiter.api.Test;

class DamagedCertificatesAreRefusedTest {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void oneThatJavaReadsButCannotBeWrittenAgain() throws GeneralSecurityException, IOException {
        String sound = HEX.formatHex(SelfSigned.make(Instant.EPOCH).own().getEncoded());
        // The common name's UTF8String becomes a NULL with contents.
        byte[] damaged = HEX.parseHex(sound.replace("06035504030c", "060355040305"));

        assertThatThrownBy(() -> Pem.certificates(damaged)).isInstanceOf(RefusedException.class);
    }

    @Test
    void oneThatIsNestedWithoutEnd() {
        byte[] nested = HEX.parseHex("3080".repeat(200_000));

        assertThatThrownBy(() -> Pem.certificates(nested)).isInstanceOf(RefusedException.class);
        assertThatThrownBy(() -> Credential.parse(List.of(PemFuzzTest.pem("PRIVATE KEY", nested))))
                .isInstanceOf(RefusedException.class);
    }
}
