package org.crosspatch.operations.maintenance;

import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.problem.RefusedException;

/** Files and figures for those who look after the gateway. */
public interface Maintenance {
    int MAX_BACKUP_BYTES = 32 << 20;

    /** The media type of {@link #metrics}. */
    String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    /** A zip file of the configuration and the state folder, without the call history and the keys. It holds secrets: admins only. */
    byte[] backup() throws RefusedException;

    /** The same with the keys, encrypted under a passphrase of at least 12 characters. It is no zip file. */
    byte[] backup(String passphrase) throws RefusedException;

    /**
     * Checks a backup and puts its configuration in force. Its state, accounts and certificate are set aside and take the
     * place of the present ones at the next start, which the answer's {@code needsRestart} says.
     */
    ConfigurationEditor.Applied restore(byte[] backup, String author) throws RefusedException;

    /** The same for either kind of backup. An encrypted one's keys are added at once; a plain one needs no passphrase. */
    ConfigurationEditor.Applied restore(byte[] backup, String passphrase, String author) throws RefusedException;

    /** A zip file for whoever helps with a fault: versions, configuration, alarms, counters, log and calls. It has no secrets. */
    byte[] supportBundle() throws RefusedException;

    /** Returns, and a moment later releases every call and starts again from the file. It refuses if that could not work. */
    void restart() throws RefusedException;

    /** Every metric in Prometheus's text format. */
    String metrics();
}
