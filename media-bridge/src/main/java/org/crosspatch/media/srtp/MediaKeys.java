package org.crosspatch.media.srtp;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;

/** Where legs get their keys. Any thread may ask, and no method blocks. */
public interface MediaKeys {
    /** The key that one talker's speech is sent under, derived from the group's key in use. */
    Optional<MasterKey> forTalker(GroupId group, McpttId talker);

    /**
     * The keys that a group's speech packet may be under; none only if the group has no key.
     *
     * @param lastOctets the eight that the packet ends in. If their first half names one of the group's keys, they are
     *     its MKI and there is one answer. Otherwise their second half may be a short MKI, under any of those keys.
     */
    List<MasterKey> ofSpeech(GroupId group, long lastOctets);

    /** The key that floor messages to a partner system are sent under. */
    Optional<MasterKey> forSystem(String system);

    /** The key of a partner system that a floor message names. */
    Optional<MasterKey> ofSystem(String system, int id);
}
