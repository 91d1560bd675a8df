package org.crosspatch.p25.dfsi;

import java.util.stream.Stream;

/** The response code of an acknowledgement. */
enum ResponseCode {
    ACCEPTED(0, "accepted"),
    REFUSED(1, "it gave no reason"),
    OTHER_HOST(2, "it is connected to another host"),
    MANUFACTURER_UNSUPPORTED(3, "it does not know that manufacturer's message"),
    VERSION_UNSUPPORTED(4, "it does not speak DFSI version 1"),
    FUNCTION_UNSUPPORTED(5, "it does not have that function"),
    BAD_PARAMETERS(6, "it does not accept the values"),
    BUSY(7, "it is busy");

    private final int code;
    private final String meaning;

    ResponseCode(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    static ResponseCode of(int code) {
        return Stream.of(values())
                .filter(outcome -> outcome.code == code)
                .findFirst()
                .orElse(REFUSED);
    }

    int code() {
        return code;
    }

    String meaning() {
        return meaning;
    }
}
