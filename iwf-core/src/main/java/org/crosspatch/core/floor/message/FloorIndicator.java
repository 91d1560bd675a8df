package org.crosspatch.core.floor.message;

/** The bit map that says what kind of call a floor message belongs to (8.2.3.15). */
public record FloorIndicator(int bits) {
    public static final FloorIndicator NORMAL = new FloorIndicator(0x8000);
    public static final FloorIndicator BROADCAST = new FloorIndicator(0x4000);
    public static final FloorIndicator EMERGENCY = new FloorIndicator(0x1000);
    public static final FloorIndicator IMMINENT_PERIL = new FloorIndicator(0x0800);
    public static final FloorIndicator QUEUEING = new FloorIndicator(0x0400);
    public static final FloorIndicator DUAL_FLOOR = new FloorIndicator(0x0200);
    public static final FloorIndicator TEMPORARY_GROUP = new FloorIndicator(0x0100);

    public boolean has(FloorIndicator flag) {
        return (bits & flag.bits) != 0;
    }

    public FloorIndicator plus(FloorIndicator flag) {
        return new FloorIndicator(bits | flag.bits);
    }
}
