package org.crosspatch.sip.protection;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.crosspatch.core.signalling.part.Warning;

/** The keys that one received message may be under: for each key id, one for each identity that may have sent it. */
final class PeerKeys {
    private final Function<Integer, List<XmlKey>> lookUp;
    private final Map<Integer, List<XmlKey>> found = new HashMap<>();

    PeerKeys(Function<Integer, List<XmlKey>> lookUp) {
        this.lookUp = lookUp;
    }

    /** Never empty. */
    List<XmlKey> named(String name, Warning ifUnknown) throws ProtectionException {
        byte[] octets = decode(name);
        if (octets.length != Integer.BYTES) {
            throw new ProtectionException(ifUnknown, "its XML does not name a key");
        }
        List<XmlKey> keys = found.computeIfAbsent(ByteBuffer.wrap(octets).getInt(), lookUp);
        if (keys.isEmpty()) {
            throw new ProtectionException(
                    ifUnknown,
                    "its XML is under the system key " + HexFormat.of().formatHex(octets)
                            + ", which the gateway does not hold or which has expired. Enter it on the Keys page");
        }
        return keys;
    }

    /** Either alphabet of base64; no octets if it is neither. */
    static byte[] decode(String text) {
        try {
            return Base64.getDecoder()
                    .decode(text.replaceAll("\\s", "").replace('-', '+').replace('_', '/'));
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }
}
