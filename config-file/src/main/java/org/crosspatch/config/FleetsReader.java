package org.crosspatch.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.crosspatch.config.schema.GroupSettings;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.config.schema.RadioName;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.config.GroupConfig;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.settings.Setting;

/** Reads what names a radio: the identities, and a group's radios. */
final class FleetsReader {
    private final Map<String, Fleet> byChannel;
    private final Set<Fleet> checked = new HashSet<>();

    FleetsReader(Map<String, Fleet> byChannel) {
        this.byChannel = byChannel;
    }

    List<Identity> identities(ConfigEntry top) {
        UniqueValues<RadioAddress> radios =
                new UniqueValues<>("List each radio once. If these are two radios, give each its fleet.");
        Map<Fleet, UniqueValues<McpttId>> usersByFleet = new HashMap<>();
        List<Identity> identities = new ArrayList<>();
        for (ConfigEntry entry : top.entries(IdentitySettings.SECTION)) {
            Optional<Fleet> named = entry.find(IdentitySettings.FLEET);
            if (named.isEmpty() && entry.has(IdentitySettings.FLEET)) {
                continue;
            }
            Fleet fleet = named.orElse(Fleet.UNNAMED);
            warnIfOnNoChannel(fleet, entry, IdentitySettings.FLEET);
            UniqueValues<McpttId> users = usersByFleet.computeIfAbsent(
                    fleet, any -> new UniqueValues<>("Give each radio of a fleet an MCPTT ID of its own."));
            Optional<RadioId> radio = entry.find(IdentitySettings.RADIO)
                    .filter(id -> radios.claim(new RadioAddress(fleet, id), entry, IdentitySettings.RADIO));
            Optional<McpttId> user =
                    entry.find(IdentitySettings.MCPTT).filter(id -> users.claim(id, entry, IdentitySettings.MCPTT));
            if (radio.isPresent() && user.isPresent()) {
                identities.add(new Identity(
                        fleet,
                        radio.get(),
                        user.get(),
                        entry.find(IdentitySettings.ALIAS).orElse("")));
            }
        }
        return identities;
    }

    /** A plain number is in the one fleet of the group's channels, or else in the unnamed fleet. */
    List<RadioAddress> radios(ConfigEntry group, List<GroupConfig.Patch> talkgroups) {
        List<Fleet> own = talkgroups.stream()
                .map(patch -> byChannel.getOrDefault(patch.talkgroup().channel(), Fleet.UNNAMED))
                .distinct()
                .toList();
        Fleet usual = own.size() == 1 ? own.get(0) : Fleet.UNNAMED;
        Set<RadioAddress> radios = new LinkedHashSet<>();
        for (RadioName name : group.list(GroupSettings.RADIOS)) {
            if (name.fleet() == null && own.size() > 1 && !own.contains(Fleet.UNNAMED)) {
                group.mistake(
                        GroupSettings.RADIOS,
                        "Radio " + name.radio() + " could be in any of this group's fleets: "
                                + own.stream().map(Fleet::name).collect(Collectors.joining(", ")) + ".",
                        "Write it like "
                                + RadioName.spell(
                                        own.get(0).name(), name.radio().number()) + ".");
            } else {
                Fleet fleet = Objects.requireNonNullElse(name.fleet(), usual);
                warnIfOnNoChannel(fleet, group, GroupSettings.RADIOS);
                radios.add(new RadioAddress(fleet, name.radio()));
            }
        }
        return List.copyOf(radios);
    }

    /** Once for each fleet. */
    private void warnIfOnNoChannel(Fleet fleet, ConfigEntry entry, Setting<?> key) {
        if (checked.add(fleet)) {
            UnusedFleet.warning(fleet, byChannel.values())
                    .ifPresent(warning -> entry.warning(key.key(), warning.problem(), warning.remedy()));
        }
    }
}
