package org.crosspatch.toolkit.usrp;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.Pcm;

/** Where each field of a USRP packet lies. Numbers are big-endian, but for the type and the samples. */
final class UsrpFormat {
    private static final int MAGIC = 0x55535250; // "USRP"
    private static final int SEQUENCE_AT = 4;
    private static final int PTT_AT = 12;
    private static final int TYPE_AT = 20;
    private static final int HEADER_BYTES = 32;
    private static final int VOICE_BYTES = Short.BYTES * AudioLine.FRAME_SAMPLES;

    private static final byte VOICE = 0;
    private static final byte TEXT = 2;
    private static final byte PING = 3;
    private static final byte ADPCM = 5;
    private static final byte MU_LAW = 6;

    private static final byte TALKER_TAG = 8;
    private static final int LENGTH_AT = HEADER_BYTES + 1;
    private static final int RADIO_AT = HEADER_BYTES + 2;
    private static final int TALKGROUP_AT = HEADER_BYTES + 9;
    private static final int NAME_AT = HEADER_BYTES + 14;
    private static final int MAX_NAME_BYTES = 64;

    private UsrpFormat() {}

    static Optional<UsrpPacket> parse(ByteBuffer packet) {
        if (!isUsrp(packet)) {
            return Optional.empty();
        }
        // The type comes before the size, as SvxLink pads a talker's ID to the size of a voice packet.
        return Optional.of(
                switch (packet.get(TYPE_AT)) {
                    case VOICE -> voice(packet);
                    case TEXT -> text(packet);
                    case ADPCM, MU_LAW -> new UsrpPacket.UnusableAudio();
                    default -> new UsrpPacket.Other();
                });
    }

    /** Whether the buffer's remaining bytes are a packet of any type. */
    static boolean isUsrp(ByteBuffer datagram) {
        return datagram.remaining() >= HEADER_BYTES && datagram.getInt(datagram.position()) == MAGIC;
    }

    static int sequence(ByteBuffer packet) {
        return packet.getInt(packet.position() + SEQUENCE_AT);
    }

    static ByteBuffer write(UsrpPacket packet, int sequence) {
        if (packet instanceof UsrpPacket.Voice voice) {
            return writeVoice(voice.samples(), sequence, voicePacket(voice.keyed()));
        }
        if (packet instanceof UsrpPacket.Keying keying) {
            return header(sequence, VOICE, keying.keyed(), 0);
        }
        return packet instanceof UsrpPacket.TalkerId id ? talkerId(id, sequence) : header(sequence, PING, false, 0);
    }

    /** Whether the buffer's remaining bytes are a whole frame of audio. */
    static boolean isVoice(ByteBuffer datagram) {
        int start = datagram.position();
        return datagram.remaining() == HEADER_BYTES + VOICE_BYTES
                && datagram.getInt(start) == MAGIC
                && datagram.get(start + TYPE_AT) == VOICE;
    }

    /** Reads a packet that {@link #isVoice} into an array, and returns whether it is keyed. */
    static boolean readVoice(ByteBuffer datagram, short[] samples) {
        int start = datagram.position();
        for (int n = 0; n < samples.length; n++) {
            samples[n] = Short.reverseBytes(datagram.getShort(start + HEADER_BYTES + Short.BYTES * n));
        }
        return datagram.getInt(start + PTT_AT) != 0;
    }

    /** A packet for {@link #writeVoice} to fill, again and again. */
    static ByteBuffer voicePacket(boolean keyed) {
        return header(0, VOICE, keyed, VOICE_BYTES);
    }

    static ByteBuffer writeVoice(short[] samples, int sequence, ByteBuffer packet) {
        return Pcm.write(samples, packet.clear().position(HEADER_BYTES))
                .putInt(SEQUENCE_AT, sequence)
                .clear();
    }

    private static UsrpPacket voice(ByteBuffer packet) {
        boolean keyed = packet.getInt(PTT_AT) != 0;
        int bodyBytes = packet.limit() - HEADER_BYTES;
        if (bodyBytes != VOICE_BYTES) {
            return bodyBytes == 0 || !keyed ? new UsrpPacket.Keying(keyed) : new UsrpPacket.UnusableAudio();
        }
        short[] samples = new short[AudioLine.FRAME_SAMPLES];
        return new UsrpPacket.Voice(samples, readVoice(packet, samples));
    }

    private static UsrpPacket text(ByteBuffer packet) {
        if (packet.limit() < NAME_AT || packet.get(HEADER_BYTES) != TALKER_TAG) {
            return new UsrpPacket.Other();
        }
        int end = NAME_AT;
        while (end < Math.min(packet.limit(), NAME_AT + MAX_NAME_BYTES) && packet.get(end) != 0) {
            end++;
        }
        String name = StandardCharsets.UTF_8
                .decode(packet.slice(NAME_AT, end - NAME_AT))
                .toString();
        return new UsrpPacket.TalkerId(get24(packet, RADIO_AT), get24(packet, TALKGROUP_AT), printable(name));
    }

    private static ByteBuffer talkerId(UsrpPacket.TalkerId id, int sequence) {
        ByteBuffer packet = header(sequence, TEXT, false, VOICE_BYTES);
        ByteBuffer name = packet.slice(NAME_AT, MAX_NAME_BYTES);
        // The encoder stops at the last whole character that fits.
        StandardCharsets.UTF_8.newEncoder().encode(CharBuffer.wrap(printable(id.name())), name, true);
        packet.put(HEADER_BYTES, TALKER_TAG).put(LENGTH_AT, (byte) (NAME_AT - RADIO_AT + name.position() + 1));
        put24(packet, RADIO_AT, id.radio());
        put24(packet, TALKGROUP_AT, id.talkgroup());
        return packet;
    }

    private static ByteBuffer header(int sequence, byte type, boolean keyed, int bodyBytes) {
        return ByteBuffer.allocate(HEADER_BYTES + bodyBytes)
                .putInt(0, MAGIC)
                .putInt(SEQUENCE_AT, sequence)
                .putInt(PTT_AT, keyed ? 1 : 0)
                .put(TYPE_AT, type);
    }

    private static String printable(String name) {
        return name.replaceAll("\\p{Cc}", " ").strip();
    }

    private static int get24(ByteBuffer packet, int at) {
        return (packet.get(at) & 0xFF) << 16 | (packet.getShort(at + 1) & 0xFFFF);
    }

    private static void put24(ByteBuffer packet, int at, int value) {
        packet.put(at, (byte) (value >> 16)).putShort(at + 1, (short) value);
    }
}
