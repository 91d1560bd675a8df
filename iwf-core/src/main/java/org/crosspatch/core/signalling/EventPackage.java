package org.crosspatch.core.signalling;

/** What a subscription is about. */
public enum EventPackage {
    CONFERENCE,
    PRESENCE
}
