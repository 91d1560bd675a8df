package org.crosspatch.operations;

import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.live.Bench;
import org.crosspatch.operations.live.Live;
import org.crosspatch.operations.machine.MachineNetwork;
import org.crosspatch.operations.maintenance.Maintenance;
import org.crosspatch.operations.security.Security;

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
