package org.crosspatch.web.backend;

/**
 * The running gateway, as its pages and API see it. Methods here and on its parts may block for some seconds, so call
 * them off the event loop; none of them holds up a call. All text in what they return may be a user's: escape it.
 */
public interface Backend {
    Live live();

    ConfigurationEditor configuration();

    IdentityBook identities();

    Bench bench();

    CallHistory history();

    Maintenance maintenance();

    MachineNetwork network();

    Security security();
}
