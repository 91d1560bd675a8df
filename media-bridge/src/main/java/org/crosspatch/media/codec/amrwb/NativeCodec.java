package org.crosspatch.media.codec.amrwb;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Map;
import org.crosspatch.media.codec.spi.MissingLibraryException;

/** The C functions of the two libraries, by JNA direct mapping. They trust every buffer to be of full size. */
final class NativeCodec {
    private static boolean loaded;

    private NativeCodec() {}

    /** Loads both libraries, or says which package is missing. It is tried afresh until it succeeds. */
    static synchronized void load() {
        if (!loaded) {
            bind(Encoder.class, "libvo-amrwbenc.so.0", "libvo-amrwbenc0");
            bind(Decoder.class, "libopencore-amrwb.so.0", "libopencore-amrwb0");
            loaded = true;
        }
    }

    static void bind(Class<?> functions, String library, String debianPackage) {
        try {
            Native.register(
                    functions,
                    NativeLibrary.getInstance(library, Map.of(Library.OPTION_FUNCTION_MAPPER, cNames(functions))));
        } catch (UnsatisfiedLinkError e) {
            throw new MissingLibraryException(library, debianPackage, e);
        }
    }

    private static FunctionMapper cNames(Class<?> functions) {
        String prefix = functions == Encoder.class ? "E_IF_" : "D_IF_";
        return (library, method) -> prefix + method.getName();
    }

    static final class Encoder {
        private Encoder() {}

        static native Pointer init();

        static native int encode(Pointer state, int mode, short[] samples, byte[] frame, int discontinuous);

        static native void exit(Pointer state);
    }

    static final class Decoder {
        private Decoder() {}

        static native Pointer init();

        static native void decode(Pointer state, byte[] frame, short[] samples, int badFrame);

        static native void exit(Pointer state);
    }
}
