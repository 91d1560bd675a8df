package org.crosspatch.media;

import java.net.InetAddress;
import java.time.Duration;
import org.crosspatch.media.capture.PacketTap;

/**
 * How the media plane is set up.
 *
 * @param address where speech and floor control ports are bound
 * @param holdTime how much speech is held for a listener who is not ready
 * @param jitterTime how long a frame waits for those that it may have overtaken
 * @param tap sees every packet of every socket
 * @param loops how many threads carry speech
 * @param voiceDscp the mark on speech, and on all that drivers send over UDP
 * @param floorDscp the mark on floor control
 * @param realTime whether the loops ask for real-time scheduling
 */
public record MediaConfig(
        InetAddress address,
        int lowestPort,
        int highestPort,
        Duration holdTime,
        Duration jitterTime,
        PacketTap tap,
        int loops,
        int voiceDscp,
        int floorDscp,
        boolean realTime) {
    public static final Duration DEFAULT_HOLD_TIME = Duration.ofSeconds(5);
    public static final Duration MAX_HOLD_TIME = Duration.ofSeconds(60);
    public static final Duration DEFAULT_JITTER_TIME = Duration.ofMillis(40);
    public static final Duration MAX_JITTER_TIME = Duration.ofSeconds(2);

    private static final int HIGHEST_PORT = 65_535;

    public MediaConfig {
        if (lowestPort < 1 || highestPort < lowestPort || highestPort > HIGHEST_PORT) {
            throw new IllegalArgumentException("Not a range of ports: " + lowestPort + "-" + highestPort);
        }
        requireWithin("hold time", holdTime, MAX_HOLD_TIME);
        requireWithin("jitter time", jitterTime, MAX_JITTER_TIME);
        if (loops < 1) {
            throw new IllegalArgumentException("Speech needs at least one loop");
        }
    }

    /** The default times, no capture, no marks, and a real-time loop for each processor. */
    public static MediaConfig of(InetAddress address, int lowestPort, int highestPort) {
        int processors = Runtime.getRuntime().availableProcessors();
        return new MediaConfig(
                address,
                lowestPort,
                highestPort,
                DEFAULT_HOLD_TIME,
                DEFAULT_JITTER_TIME,
                PacketTap.NONE,
                processors,
                0,
                0,
                true);
    }

    public MediaConfig withTimes(Duration hold, Duration jitter) {
        return new MediaConfig(
                address, lowestPort, highestPort, hold, jitter, tap, loops, voiceDscp, floorDscp, realTime);
    }

    public MediaConfig withTap(PacketTap newTap) {
        return new MediaConfig(
                address, lowestPort, highestPort, holdTime, jitterTime, newTap, loops, voiceDscp, floorDscp, realTime);
    }

    public MediaConfig withMarks(int voice, int floor) {
        return new MediaConfig(
                address, lowestPort, highestPort, holdTime, jitterTime, tap, loops, voice, floor, realTime);
    }

    public MediaConfig withRealTime(boolean wanted) {
        return new MediaConfig(
                address, lowestPort, highestPort, holdTime, jitterTime, tap, loops, voiceDscp, floorDscp, wanted);
    }

    private static void requireWithin(String name, Duration time, Duration most) {
        if (time.isNegative() || time.compareTo(most) > 0) {
            throw new IllegalArgumentException("The " + name + " must be from 0 to " + most.toSeconds() + " s");
        }
    }
}
