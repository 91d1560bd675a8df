package org.crosspatch.keys.material;

/** An SRTP master key of 16 octets and its master salt of 12. */
public record SrtpMaster(Secret key, Secret salt) {}
