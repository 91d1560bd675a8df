package org.crosspatch.keys.mikey;

import org.crosspatch.keys.identity.Eccsi;

/** The numbers that reader and writer share. */
final class Mikey {
    static final int VERSION = 1;
    static final int SAKKE_MESSAGE = 26;
    static final int PRF_HMAC_SHA_256 = 1;

    static final int MAP_SRTP = 0;
    static final int MAP_EMPTY = 1;
    static final int MAP_GENERIC = 2;

    // Payload types.
    static final int SIGNATURE = 4;
    static final int TIMESTAMP = 5;
    static final int POLICY = 10;
    static final int RAND = 11;
    static final int IDENTITY = 14;
    static final int EXTENSION = 21;
    static final int SAKKE = 26;

    static final int NTP_UTC = 0;
    static final int IDENTITY_IS_URI = 1;
    static final int PARAMETER_SET = 1;
    static final int UID_SCHEME = 2;
    static final int KEY_PARAMETERS = 7;

    /** Signature type 2, ECCSI, in four bits, and its length in twelve. */
    static final int ECCSI_SIGNATURE = 2 << 12 | Eccsi.SIGNATURE_BYTES;

    private Mikey() {}
}
