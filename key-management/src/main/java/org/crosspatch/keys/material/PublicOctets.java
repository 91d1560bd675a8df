package org.crosspatch.keys.material;

import java.util.HexFormat;

/** Octets that anybody may see, as a value. */
public record PublicOctets(String hex) {
    public PublicOctets(byte[] bytes) {
        this(HexFormat.of().formatHex(bytes));
    }

    public byte[] bytes() {
        return HexFormat.of().parseHex(hex);
    }
}
