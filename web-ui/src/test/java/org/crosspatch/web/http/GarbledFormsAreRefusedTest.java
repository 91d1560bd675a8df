package org.crosspatch.web.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.crosspatch.config.problem.RefusedException;
import org.junit.jupiter.api.Test;

class GarbledFormsAreRefusedTest {
    @Test
    void aBoundaryThatIsOneQuote() {
        String type = "multipart/form-data; boundary=\";c\"";

        assertThatThrownBy(() -> FormData.parse("", type, new byte[1]))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("garbled");
    }
}
