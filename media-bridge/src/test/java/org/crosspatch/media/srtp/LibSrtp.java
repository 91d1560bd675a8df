package org.crosspatch.media.srtp;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One session of Debian's libsrtp2, with AES-128-GCM and an MKI. The offsets are those of its structures on 64-bit Linux. */
public final class LibSrtp implements AutoCloseable {
    private static final NativeLibrary LIBRARY = NativeLibrary.getInstance("libsrtp2.so.1");
    private static final int ANY_INBOUND = 2;
    private static final int ANY_OUTBOUND = 3;
    private static final int RTP_POLICY = 8;
    private static final int RTCP_POLICY = 32;
    private static final int KEYS = 64;
    private static final int KEY_COUNT = 72;

    static {
        call("srtp_init");
    }

    /** The library may keep pointers into these. */
    private final List<Memory> kept = new ArrayList<>();

    private final Pointer session;

    private LibSrtp(MasterKey key, int direction) {
        Memory material = memory(64);
        material.write(0, key.key(), 0, 16);
        material.write(16, key.salt(), 0, 12);
        Memory mki = memory(16);
        mki.write(0, key.mki(), 0, key.mki().length);
        Memory master = memory(24);
        master.setPointer(0, material);
        master.setPointer(8, mki);
        master.setInt(16, key.mki().length);
        Memory masters = memory(8);
        masters.setPointer(0, master);
        Memory policy = memory(256);
        policy.setInt(0, direction);
        call("srtp_crypto_policy_set_aes_gcm_128_16_auth", policy.share(RTP_POLICY));
        call("srtp_crypto_policy_set_aes_gcm_128_16_auth", policy.share(RTCP_POLICY));
        policy.setPointer(KEYS, masters);
        policy.setLong(KEY_COUNT, 1);
        PointerByReference created = new PointerByReference();
        assertThat(call("srtp_create", created, policy)).as("srtp_create").isZero();
        session = created.getValue();
    }

    public static LibSrtp sender(MasterKey key) {
        return new LibSrtp(key, ANY_OUTBOUND);
    }

    public static LibSrtp receiver(MasterKey key) {
        return new LibSrtp(key, ANY_INBOUND);
    }

    public byte[] sealRtp(byte[] packet) {
        return transform("srtp_protect_mki", packet).orElseThrow();
    }

    public byte[] sealRtcp(byte[] packet) {
        return transform("srtp_protect_rtcp_mki", packet).orElseThrow();
    }

    public Optional<byte[]> openRtp(byte[] packet) {
        return transform("srtp_unprotect_mki", packet);
    }

    public Optional<byte[]> openRtcp(byte[] packet) {
        return transform("srtp_unprotect_rtcp_mki", packet);
    }

    @Override
    public void close() {
        call("srtp_dealloc", session);
        kept.forEach(Memory::close);
    }

    private Optional<byte[]> transform(String function, byte[] packet) {
        try (Memory buffer = new Memory(packet.length + 256L)) {
            buffer.write(0, packet, 0, packet.length);
            IntByReference length = new IntByReference(packet.length);
            // The last two say "use the MKI" and, to a sender, "of the first key".
            int status = call(function, session, buffer, length, 1, 0);
            return status == 0 ? Optional.of(buffer.getByteArray(0, length.getValue())) : Optional.empty();
        }
    }

    private Memory memory(int size) {
        Memory memory = new Memory(size);
        memory.clear();
        kept.add(memory);
        return memory;
    }

    private static int call(String name, Object... arguments) {
        Function function = LIBRARY.getFunction(name);
        return function.invokeInt(arguments);
    }
}
