package org.crosspatch.p25.word;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The 9-byte word in each LDU1. */
public sealed interface LinkControl {
    int BYTES = 9;
    int GROUP_VOICE = 0x00;
    int UNIT_TO_UNIT = 0x03;
    int PROTECTED = 0x80;
    int HIGHEST_STANDARD_MANUFACTURER = 0x01;

    /** Who is talking to which talkgroup. */
    record GroupVoice(ServiceOptions options, int group, int source) implements LinkControl {
        public byte[] bytes() {
            ByteBuffer word = OctetFields.put(ByteBuffer.allocate(BYTES), GROUP_VOICE, 0, options.bits(), 0);
            return OctetFields.put24(word.putShort((short) group), source).array();
        }
    }

    /** One radio calls another. */
    record UnitToUnit(int target, int source) implements LinkControl {}

    /** The words that name no talker. */
    enum Other implements LinkControl {

        /** The word itself is encrypted, and so the voice is too. */
        ENCRYPTED,
        /** A manufacturer's word, a status broadcast or a blank. */
        UNRELATED
    }

    static LinkControl parse(byte[] bytes) {
        ByteBuffer word = ByteBuffer.wrap(bytes);
        int format = OctetFields.u8(word);
        boolean standard = OctetFields.u8(word) <= HIGHEST_STANDARD_MANUFACTURER;
        if ((format & PROTECTED) != 0) {
            return Other.ENCRYPTED;
        }
        if (standard && format == UNIT_TO_UNIT) {
            OctetFields.skip(word, 1);
            return new UnitToUnit(OctetFields.u24(word), OctetFields.u24(word));
        }
        // All zeros is a valid code word, and is what equipment sends that has nothing to say.
        if (!standard || format != GROUP_VOICE || Arrays.equals(bytes, new byte[BYTES])) {
            return Other.UNRELATED;
        }
        ServiceOptions options = new ServiceOptions(OctetFields.u8(word));
        OctetFields.skip(word, 1);
        return new GroupVoice(options, OctetFields.u16(word), OctetFields.u24(word));
    }
}
