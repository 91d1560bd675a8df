package org.crosspatch.tetra.pei.at;

/** The radio's refusal of a command: {@code +CME ERROR} with its code, or a plain {@code ERROR}. */
public record CmeError(int code) implements RadioLine.Result {
    public static final CmeError PLAIN = new CmeError(-1);
    public static final CmeError WRONG_STATE = new CmeError(3);
    public static final CmeError UNSUPPORTED = new CmeError(4);
    public static final CmeError ALREADY_REGISTERED = new CmeError(38);
    public static final CmeError BUSY = new CmeError(42);

    /** What it means and what to do, to follow a colon. */
    public String explain() {
        String words = switch (code) {
            case -1 -> "it gives no reason; check that its programming allows control over the PEI";
            case 0 -> "it could not send over the air; check its antenna and coverage";
            case 3 -> "that is not allowed just now; look at its display for a call or a menu";
            case 4 -> "it does not support that; check its firmware and its PEI options";
            case 5, 11 -> "it is waiting for its PIN; enter it, or have the PIN switched off";
            case 20 -> "its message store is full; delete its messages";
            case 30 -> "it has no service; check its antenna and coverage";
            case 31 -> "the network did not acknowledge; check its coverage";
            case 32 -> "it finds the message's data wrong; check the baud rate and the cable";
            case 33 -> "it finds a parameter of the wrong type; check its firmware";
            case 34 -> "it finds a value out of range; check that the talkgroup and priority are programmed in it";
            case 35 -> "it could not read the command; it may be restarting, or check the baud rate and the cable";
            case 36 -> "it got data without a command; check that nothing else uses its port";
            case 37 -> "it waited in vain for a message's data; check the cable and flow control";
            case 38 -> "that service is routed to the port already, which does no harm";
            case 39 -> "its table of routed services is full; restart it";
            case 40 -> "it is not in direct mode; check its mode";
            case 41 -> "transmit inhibit is on; switch that off on the radio";
            case 42 -> "it is busy signalling; try again";
            case 43 -> "it is not in trunked mode; switch it to trunked mode";
            default -> "the gateway does not know this error; look it up in the radio's PEI manual";
        };
        return equals(PLAIN) ? words + "." : words + " (+CME ERROR " + code + ").";
    }
}
