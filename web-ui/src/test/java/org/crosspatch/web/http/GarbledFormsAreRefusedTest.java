package org.crosspatch.web.http;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.crosspatch.web.backend.RefusedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarbledFormsAreRefusedTest {
    @ParameterizedTest
    @ValueSource(strings = {"multipart/form-data; boundary=\";c\"", "multipart/form-data; boundary=\" a"})
    void aTypeWithoutAWholeBoundary(String type) {
        assertThatThrownBy(() -> Form.parse("", type, new byte[1]))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("garbled");
    }
}
