package org.crosspatch.tetra.pei.at;

import java.nio.charset.StandardCharsets;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.ShortData;

/** A command to the radio. Each is made of fixed words and numbers, so no user's text can become one. */
public final class Command {
    /** Leaves the call, which also unkeys. */
    public static final Command HANG_UP = new Command("ATH");

    public static final Command ECHO_OFF = new Command("ATE0");
    public static final Command TRUNKED_MODE = new Command("AT+CTOM=0");
    public static final Command REPORT_CALLS = new Command("AT+CTSP=2,0,0");
    public static final Command REPORT_REGISTRATION = new Command("AT+CTSP=2,1,10");
    public static final Command MANAGE_GROUPS = new Command("AT+CTSP=1,1,11");
    public static final Command REPORT_STATUSES = new Command("AT+CTSP=1,2,20");
    public static final Command REPORT_LOCATIONS = new Command("AT+CTSP=1,3,10");
    public static final Command ASK_IDENTITY = new Command("AT+CNUMF?");
    public static final Command ASK_REGISTRATION = new Command("AT+CREG?");
    public static final Command ASK_GROUP = new Command("AT+CTGS?");

    /** The next message is a status, addressed by a short identity. */
    public static final Command STATUS_SERVICE = new Command("AT+CTSDS=13,0");

    private static final String END_OF_DATA = "\032";
    private static final int HIGH_DEMAND = 1;
    private static final int EMERGENCY_DEMAND = 3;

    private final String text;
    private final String ending;

    private Command(String text) {
        this(text, "\r");
    }

    private Command(String text, String ending) {
        this.text = text;
        this.ending = ending;
    }

    public static Command selectGroup(TalkgroupId group) {
        return new Command("AT+CTGS=1," + group.number());
    }

    /** The next call is simplex speech to a group, through-connected at once, in which the caller talks first. */
    public static Command prepareGroupCall(int priority) {
        return new Command("AT+CTSDC=0,0,0,1,1,0,1,1,0," + priority + ",0");
    }

    public static Command dial(TalkgroupId group) {
        return new Command("ATD" + group.number());
    }

    /** Presses the PTT in a call. */
    public static Command demand(int call, boolean emergency) {
        return new Command("AT+CTXD=" + call + "," + (emergency ? EMERGENCY_DEMAND : HIGH_DEMAND));
    }

    /** Releases the PTT, or withdraws a demand. */
    public static Command cease(int call) {
        return new Command("AT+CUTXC=" + call);
    }

    public static Command sendStatus(TalkgroupId group, ShortData.Status status) {
        return new Command(
                "AT+CMGS=" + group.number() + "," + ShortData.Status.BITS, "\r\n" + status.hex() + END_OF_DATA);
    }

    public byte[] toBytes() {
        return (text + ending).getBytes(StandardCharsets.US_ASCII);
    }

    @Override
    public String toString() {
        return text;
    }
}
