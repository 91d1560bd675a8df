package org.crosspatch.operations.security;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.operations.security.Security.Kind;
import org.crosspatch.operations.security.Security.Piece;
import org.crosspatch.operations.security.Security.Status;

/**
 * Says, for each kind of protection that a system requires, whether the certificates and keys for it are present.
 *
 * @param tlsFault why the gateway cannot use TLS; empty if it can
 */
record ProtectionReadiness(PartnerSystem system, CoreConfig core, List<KeyInfo> keys, String tlsFault) {
    private static final int GROUPS_NAMED = 3;

    List<Piece> all() {
        return List.of(
                signalling(),
                underSystemKey(
                        Kind.XML_CONFIDENTIALITY,
                        system.xml().encrypted(),
                        "Users, groups, emergency flags and places in requests are encrypted",
                        "Users, groups and places in requests are hidden only by TLS, if that is on."),
                underSystemKey(
                        Kind.XML_INTEGRITY,
                        system.xml().signed(),
                        "The XML in requests is signed",
                        "A proxy on the way could change the XML in requests."),
                speech(),
                underSystemKey(
                        Kind.FLOOR_CONTROL,
                        system.protection().floorControl(),
                        "Floor control is encrypted",
                        "Whoever is on the network can see who talks, and interfere."));
    }

    private Piece signalling() {
        TlsPolicy tls = system.tls();
        if (!tls.required()) {
            return new Piece(
                    Kind.SIGNALLING, Status.OFF, "It is known only by its address, and its calls are set up in clear.");
        }
        if (!tlsFault.isEmpty()) {
            return new Piece(Kind.SIGNALLING, Status.NOT_READY, tlsFault);
        }
        String bound =
                Stream.concat(tls.names().stream(), tls.fingerprints().stream()).collect(Collectors.joining(" or "));
        return new Piece(
                Kind.SIGNALLING,
                Status.REQUIRED,
                tls.isBound()
                        ? "It must show the certificate of " + bound + "."
                        : "Any trusted certificate is accepted from its addresses. Name its own certificate to accept only that.");
    }

    private Piece underSystemKey(Kind kind, boolean required, String whenOn, String whenOff) {
        if (!required) {
            return new Piece(kind, Status.OFF, whenOff);
        }
        return inUse(KeyInfo.Purpose.SYSTEM, system.name())
                .map(key -> new Piece(kind, Status.REQUIRED, whenOn + ", under the system key " + key.id() + "."))
                .orElse(new Piece(
                        kind, Status.NOT_READY, "There is no valid system key, so its calls fail. Enter one."));
    }

    private Piece speech() {
        if (!system.protection().speech()) {
            return new Piece(Kind.SPEECH, Status.OFF, "Whoever is on the network can listen.");
        }
        List<String> keyless = core.groups().stream()
                .filter(this::takesPartIn)
                .map(group -> group.id().toString())
                .filter(group -> inUse(KeyInfo.Purpose.GROUP, group).isEmpty())
                .toList();
        if (keyless.isEmpty()) {
            return new Piece(Kind.SPEECH, Status.REQUIRED, "Speech is encrypted under each group's key.");
        }
        return new Piece(
                Kind.SPEECH,
                Status.NOT_READY,
                "There is no valid key for "
                        + keyless.stream().limit(GROUPS_NAMED).collect(Collectors.joining(", "))
                        + (keyless.size() > GROUPS_NAMED ? " and " + (keyless.size() - GROUPS_NAMED) + " more" : "")
                        + ", so its users and the radios cannot hear each other there. Enter one.");
    }

    private boolean takesPartIn(GroupConfig group) {
        return group.id().domain().equals(system.domain())
                || group.document().members().stream()
                        .anyMatch(member -> member.id().domain().equals(system.domain()));
    }

    private Optional<KeyInfo> inUse(KeyInfo.Purpose purpose, String owner) {
        return keys.stream()
                .filter(key ->
                        key.inUse() && key.purpose() == purpose && key.owner().equals(owner))
                .findFirst();
    }
}
