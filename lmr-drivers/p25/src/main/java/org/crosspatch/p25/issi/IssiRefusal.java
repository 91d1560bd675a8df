package org.crosspatch.p25.issi;

import java.util.Locale;

/** The ways in which the gateway refuses a request, each with its status and its ISSI warning code. */
enum IssiRefusal {
    NOT_AUTHORISED(403, 0x1A, "Not authorized"),
    UNSUPPORTED(403, 0x1C, "Procedure not supported"),
    PROTECTED_CALL(403, 0x2B, "Protected call refused"),
    UNKNOWN_GROUP(404, 0x21, "Unknown target group"),
    COLLIDING_CALL(603, 0x28, "Colliding call"),
    NO_RTP_RESOURCE(606, 0x0A, "No RTP resource");

    private final int status;
    private final int code;
    private final String text;

    IssiRefusal(int status, int code, String text) {
        this.status = status;
        this.code = code;
        this.text = text;
    }

    int status() {
        return status;
    }

    String warning(Rfss from) {
        return String.format(Locale.ROOT, "399 %s \"TIA-P25-ISSI-%02X:%s\"", from, code, text);
    }
}
