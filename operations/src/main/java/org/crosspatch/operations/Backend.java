package org.crosspatch.operations;

import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.operations.alarm.AlarmHistory;
import org.crosspatch.operations.backup.Backups;
import org.crosspatch.operations.emergency.EmergencyHistory;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.live.ChannelTools;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.live.SystemTools;
import org.crosspatch.operations.machine.MachineNetwork;
import org.crosspatch.operations.maintenance.Maintenance;
import org.crosspatch.operations.security.Security;

/**
 * The running gateway, as its pages and API see it. Methods of its parts may block for some seconds, so call
 * them off the event loop; none of them holds up a call. All text in what they return may be a user's: escape it.
 */
public record Backend(
        LiveState live,
        ConfigurationEditor configuration,
        IdentityBook identities,
        ChannelTools bench,
        SystemTools systems,
        CallHistory history,
        AlarmHistory alarms,
        EmergencyHistory emergencies,
        Backups backups,
        Maintenance maintenance,
        MachineNetwork network,
        Security security) {}
