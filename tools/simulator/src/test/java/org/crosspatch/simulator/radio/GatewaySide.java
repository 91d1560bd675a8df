package org.crosspatch.simulator.radio;

import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.identity.TalkgroupId;

/** The driver under test on real sockets, found and checked as the gateway would, with a test in the gateway's place. */
public final class GatewaySide extends ChannelFarEnd {
    private final FarEndHost host;

    private GatewaySide(
            Driver driver, ChannelSettings channel, TalkgroupId talkgroup, AtomicReference<FarEndHost> opened) {
        super("gateway", channel, List.of(talkgroup), host -> {
            opened.set(host);
            return driver.open(channel.settings(), host);
        });
        this.host = opened.get();
    }

    public static GatewaySide open(ChannelSettings channel, TalkgroupId talkgroup) {
        return open(driver(channel), channel, talkgroup);
    }

    /** With a driver that has stand-ins for hardware. */
    public static GatewaySide open(Driver driver, ChannelSettings channel, TalkgroupId talkgroup) {
        return new GatewaySide(driver, channel, talkgroup, new AtomicReference<>());
    }

    static Driver driver(ChannelSettings channel) {
        return ServiceLoader.load(Driver.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(driver -> driver.name().equals(channel.driver()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("ServiceLoader finds no driver " + channel.driver()));
    }

    public void denyFloor() {
        host.denyFloor();
    }

    public boolean isHearing() {
        return host.isHearing();
    }

    /** Calls the driver on its loop. */
    public void withChannel(Consumer<RadioChannel> task) {
        onLoop(() -> task.accept(ownSide()));
    }

    /** Unkeys the over that {@code talk} began, as a revoked floor or a time-out does. */
    public void abort() {
        onLoop(this::abortTalking);
    }
}
