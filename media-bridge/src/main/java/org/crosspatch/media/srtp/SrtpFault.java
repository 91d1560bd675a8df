package org.crosspatch.media.srtp;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.monitor.Severity;

/** Why a protected leg refused a packet or left one unsent. In each text, %s is the system or the group. */
enum SrtpFault {
    CLEAR(
            "packets_unprotected",
            "clear packets from %s",
            "%s sends packets in clear where protection is required. They are refused.",
            "Have that system encrypt them, or set its protection to off."),
    FORGED(
            "packets_forged",
            "forged packets from %s",
            "Packets from %s fail authentication and are refused. They were forged or changed on the way, or their sender has other material under the same key id.",
            "Enter the key and its rand again at both ends. If they are right, look for an intruder on the network."),
    REPLAYED(
            "packets_replayed",
            "replayed packets from %s",
            "Packets from %s have come a second time, and are refused.",
            "Look for a network that copies packets, a sender that starts its numbering again, or an intruder."),
    WRONG_KEY(
            "packets_wrong_key",
            "wrong key from %s",
            "%s sends packets under a key that the gateway does not hold for them. They are refused.",
            "Compare its key ids with 'crosspatch keys list', and enter the one that is missing. If they agree, check protection.rollover-trailer."),
    NO_GROUP_KEY(
            "packets_without_key",
            "key of %s",
            "The gateway has no valid key for %s. Its radios and its protected MCPTT users cannot hear each other.",
            "Enter the group's key with 'crosspatch keys add-group', or have its group server send one."),
    NO_SYSTEM_KEY(
            "packets_without_key",
            "floor control of %s",
            "The key of %s has ended or been deleted, so floor messages cannot be sent to it.",
            "Enter its key with 'crosspatch keys add-system'."),
    NO_NONCE(
            "packets_without_nonce",
            "packet numbers for %s",
            "Protected packets for %s are not sent, as the gateway cannot make sure that their numbers are new.",
            "Check that the state folder's disk works and has room. If it does, the key's packet numbers are used up: enter a new one.");

    final String counter;
    final String subject;
    final String problem;
    final String remedy;

    SrtpFault(String counter, String subject, String problem, String remedy) {
        this.counter = counter;
        this.subject = subject;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** A copy that is refused costs no speech. */
    Severity severity() {
        return this == REPLAYED ? Severity.MINOR : Severity.MAJOR;
    }

    Loss loss(Object about) {
        Loss.Cause cause = this == CLEAR || this == REPLAYED ? Loss.Cause.MALFORMED : Loss.Cause.NO_KEY;
        return new Loss(cause, problem.replace("%s", about.toString()), remedy);
    }
}
