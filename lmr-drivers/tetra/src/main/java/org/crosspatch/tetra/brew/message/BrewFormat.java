package org.crosspatch.tetra.brew.message;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.crosspatch.tetra.brew.message.BrewMessage.CallRelease;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupIdle;
import org.crosspatch.tetra.brew.message.BrewMessage.GroupTx;
import org.crosspatch.tetra.brew.message.BrewMessage.Objection;
import org.crosspatch.tetra.brew.message.BrewMessage.Other;
import org.crosspatch.tetra.brew.message.BrewMessage.Sds;
import org.crosspatch.tetra.brew.message.BrewMessage.SdsReport;
import org.crosspatch.tetra.brew.message.BrewMessage.SetupReject;
import org.crosspatch.tetra.brew.message.BrewMessage.SetupRequest;
import org.crosspatch.tetra.brew.message.BrewMessage.ShortTransfer;
import org.crosspatch.tetra.brew.message.BrewMessage.Subscriber;
import org.crosspatch.tetra.brew.message.BrewMessage.Voice;
import org.jspecify.annotations.Nullable;

/** Brew on the wire: a class octet, a type octet, then little-endian fields. Only the UUID is big-endian. */
public final class BrewFormat {
    private static final int SUBSCRIBER = 0xF0;
    private static final int CALL_CONTROL = 0xF1;
    private static final int FRAME = 0xF2;
    private static final int ERROR = 0xF3;

    // Types of call control.
    private static final int GROUP_TX = 2;
    private static final int GROUP_IDLE = 3;
    private static final int SETUP_REQUEST = 4;
    private static final int SETUP_REJECT = 6;
    private static final int CALL_RELEASE = 10;
    private static final int SHORT_TRANSFER = 11;

    // Types of frame.
    private static final int VOICE = 0;
    private static final int SDS = 1;
    private static final int SDS_REPORT = 2;

    private static final int ERROR_MALFORMED = 0;

    /** The class and type, then a UUID or a subscriber's ISSI and time. */
    private static final int HEAD_BYTES = 18;

    private static final int EXTERNAL_NUMBER_BYTES = 32;

    private BrewFormat() {}

    /** Empty if the message is cut short. Bytes beyond the known fields, such as a talker's name, are passed over. */
    public static Optional<BrewMessage> parse(byte[] message) {
        ByteBuffer in = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
        try {
            int messageClass = octet(in);
            int type = octet(in);
            return Optional.of(
                    switch (messageClass) {
                        case SUBSCRIBER -> subscriber(type, in);
                        case CALL_CONTROL -> callControl(type, uuid(in), in);
                        case FRAME -> frame(type, uuid(in), in);
                        case ERROR -> new Objection(type == ERROR_MALFORMED, quoted(in));
                        default -> new Other(messageClass, type);
                    });
        } catch (BufferUnderflowException e) {
            return Optional.empty();
        }
    }

    public static byte[] write(BrewMessage.Sendable message) {
        if (message instanceof Voice voice) {
            return startFrame(VOICE, voice.call(), VoicePair.BYTES * Byte.SIZE)
                    .put(voice.speech().toBytes())
                    .array();
        }
        if (message instanceof GroupTx start) {
            return start(CALL_CONTROL, GROUP_TX, start.call(), 12)
                    .putInt(start.source())
                    .putInt(start.group())
                    .put((byte) start.priority())
                    .put((byte) 0)
                    .putShort((short) start.service())
                    .array();
        }
        if (message instanceof GroupIdle idle) {
            return withCause(GROUP_IDLE, idle.call(), idle.cause());
        }
        if (message instanceof SetupReject reject) {
            return withCause(SETUP_REJECT, reject.call(), reject.cause());
        }
        if (message instanceof ShortTransfer transfer) {
            return start(CALL_CONTROL, SHORT_TRANSFER, transfer.call(), 8 + EXTERNAL_NUMBER_BYTES)
                    .putInt(transfer.source())
                    .putInt(transfer.destination())
                    .array();
        }
        if (message instanceof Sds sds) {
            return startFrame(SDS, sds.call(), sds.bits())
                    .put(HexFormat.of().parseHex(sds.hex()))
                    .array();
        }
        if (message instanceof SdsReport report) {
            return startFrame(SDS_REPORT, report.call(), Byte.SIZE)
                    .put((byte) report.status())
                    .array();
        }
        return writeSubscriber((Subscriber) message);
    }

    private static @Nullable BrewMessage quoted(ByteBuffer in) {
        byte[] rest = new byte[in.remaining()];
        in.get(rest);
        return rest.length == 0 || Byte.toUnsignedInt(rest[0]) == ERROR
                ? null
                : parse(rest).orElse(null);
    }

    private static BrewMessage subscriber(int type, ByteBuffer in) {
        Optional<Subscriber.Action> action = Stream.of(Subscriber.Action.values())
                .filter(known -> known.type == type)
                .findFirst();
        if (action.isEmpty()) {
            return new Other(SUBSCRIBER, type);
        }
        int issi = in.getInt();
        // Nothing depends on the sender's clock, so an impossible time is no reason to refuse the message.
        long seconds = Math.max(0, Math.min(in.getLong(), Instant.MAX.getEpochSecond()));
        Instant time = Instant.ofEpochSecond(seconds, Math.floorMod(in.getInt(), 1_000_000_000));
        List<Integer> groups = new ArrayList<>();
        while (in.remaining() >= Integer.BYTES) {
            groups.add(in.getInt());
        }
        return new Subscriber(action.get(), issi, time, groups);
    }

    private static BrewMessage callControl(int type, UUID call, ByteBuffer in) {
        return switch (type) {
            case GROUP_TX -> groupTx(call, in);
            case GROUP_IDLE -> new GroupIdle(call, cause(in));
            case SETUP_REQUEST -> new SetupRequest(call, in.getInt(), in.getInt());
            case SETUP_REJECT -> new SetupReject(call, cause(in));
            case CALL_RELEASE -> new CallRelease(call, cause(in));
            case SHORT_TRANSFER -> new ShortTransfer(call, in.getInt(), in.getInt());
            default -> new Other(CALL_CONTROL, type);
        };
    }

    private static GroupTx groupTx(UUID call, ByteBuffer in) {
        int source = in.getInt();
        int group = in.getInt();
        int priority = octet(in);
        in.get(); // The access priority.
        return new GroupTx(call, source, group, priority, Short.toUnsignedInt(in.getShort()));
    }

    private static BrewMessage frame(int type, UUID call, ByteBuffer in) {
        int bits = Short.toUnsignedInt(in.getShort());
        return switch (type) {
            case VOICE -> new Voice(call, VoicePair.read(in));
            case SDS -> {
                byte[] data = new byte[octetsFor(bits)];
                in.get(data);
                yield new Sds(call, bits, HexFormat.of().withUpperCase().formatHex(data));
            }
            case SDS_REPORT -> new SdsReport(call, octet(in));
            default -> new Other(FRAME, type);
        };
    }

    private static byte[] writeSubscriber(Subscriber subscriber) {
        Instant time = subscriber.time();
        ByteBuffer out = ByteBuffer.allocate(
                        HEAD_BYTES + Integer.BYTES * subscriber.groups().size())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) SUBSCRIBER)
                .put((byte) subscriber.action().type)
                .putInt(subscriber.issi())
                .putLong(time.getEpochSecond())
                .putInt(time.getNano());
        subscriber.groups().forEach(out::putInt);
        return out.array();
    }

    private static byte[] withCause(int type, UUID call, int cause) {
        return start(CALL_CONTROL, type, call, 1).put((byte) cause).array();
    }

    private static ByteBuffer startFrame(int type, UUID call, int bits) {
        return start(FRAME, type, call, Short.BYTES + octetsFor(bits)).putShort((short) bits);
    }

    private static ByteBuffer start(int messageClass, int type, UUID call, int bodyBytes) {
        return ByteBuffer.allocate(HEAD_BYTES + bodyBytes)
                .put((byte) messageClass)
                .put((byte) type)
                .putLong(call.getMostSignificantBits())
                .putLong(call.getLeastSignificantBits())
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static UUID uuid(ByteBuffer in) {
        return new UUID(Long.reverseBytes(in.getLong()), Long.reverseBytes(in.getLong()));
    }

    /** An end that gives no cause is an end all the same. */
    private static int cause(ByteBuffer in) {
        return in.hasRemaining() ? octet(in) : 0;
    }

    private static int octet(ByteBuffer in) {
        return Byte.toUnsignedInt(in.get());
    }

    private static int octetsFor(int bits) {
        return (bits + Byte.SIZE - 1) / Byte.SIZE;
    }
}
