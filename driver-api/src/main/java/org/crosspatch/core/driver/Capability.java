package org.crosspatch.core.driver;

/** Something that a channel can carry, beyond speech on a talkgroup. Later versions add to these. */
public enum Capability {
    /** It reports which radio is talking. */
    TALKER_FROM_RADIOS,
    /** Radios are shown who is talking. */
    TALKER_TO_RADIOS,
    /** It reports the emergency flag of an over. */
    EMERGENCY_FROM_RADIOS,
    /** Radios are shown that an over is an emergency. */
    EMERGENCY_TO_RADIOS,
    /** It reports an emergency button that is pressed with no speech. */
    ALERT_FROM_RADIOS,
    /** Radios are shown an alert that comes with no speech. */
    ALERT_TO_RADIOS,
    /** A radio is told when it is denied the floor, or loses it. */
    FLOOR_FEEDBACK,
    /** Speech to and from a single unit. */
    UNIT_CALLS
}
