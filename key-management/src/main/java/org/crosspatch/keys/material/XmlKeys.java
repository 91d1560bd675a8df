package org.crosspatch.keys.material;

/** The keys that protect XML bodies on one hop (TS 33.180 F.1.4), each of 16 octets. */
public record XmlKeys(KeyId id, Secret encryption, Secret signing) {}
