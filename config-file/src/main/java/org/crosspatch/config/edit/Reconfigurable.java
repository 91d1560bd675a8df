package org.crosspatch.config.edit;

import java.nio.file.Path;
import java.util.List;
import org.crosspatch.config.Configuration;

/** The running gateway, as the editor needs it. */
public interface Reconfigurable {
    /** A group that has an emergency, an imminent peril or an alert, and that a change would remove. */
    record EndedEmergency(String group, String warning) {}

    /** What is in force, but for the settings that wait for a restart. */
    Configuration configuration();

    /** The folder in use, whatever the configuration has come to say. */
    Path stateDir();

    /** A sentence for each link and call that applying a configuration now would break. */
    List<String> interruptions(Configuration wanted);

    List<EndedEmergency> endedEmergencies(Configuration wanted);

    /** Puts a configuration in force. A channel that is unchanged is not touched. False if the core did not confirm it. */
    boolean apply(Configuration wanted);
}
