package org.crosspatch.core.environment;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.CoreConfig;
import org.crosspatch.core.media.MediaPlane;
import org.crosspatch.core.monitor.CallTrace;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.partner.Partners;
import org.crosspatch.core.partner.RegisteredClients;
import org.crosspatch.core.partner.SupervisedSignalling;
import org.crosspatch.core.partner.SystemSupervisor;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** The configuration in force and the core's ports. */
public final class Environment {
    private final Positions positions;
    private final Loop loop;
    private final Signalling signalling;
    private final MediaPlane media;
    private final Monitor monitor;
    private final RandomGenerator random;
    private final SystemSupervisor supervisor;
    private final RegisteredClients clients;
    private CoreConfig config;

    public Environment(
            CoreConfig config,
            Loop loop,
            Signalling signalling,
            MediaPlane media,
            Monitor monitor,
            RandomGenerator random) {
        this.config = config;
        this.loop = loop;
        this.positions = new Positions(loop);
        this.supervisor = new SystemSupervisor(loop, signalling, monitor);
        this.signalling = new SupervisedSignalling(signalling, supervisor);
        this.clients = new RegisteredClients(
                new RegisteredClients.Ports(loop, this.signalling, monitor, supervisor, Environment::clientId));
        this.media = media;
        this.monitor = monitor;
        this.random = random;
    }

    public CoreConfig config() {
        return config;
    }

    public void reconfigure(CoreConfig changed) {
        config = changed;
    }

    public Partners partners() {
        return new Partners(config.systems());
    }

    public SystemSupervisor supervisor() {
        return supervisor;
    }

    public RegisteredClients clients() {
        return clients;
    }

    public Positions positions() {
        return positions;
    }

    public Loop loop() {
        return loop;
    }

    public Signalling signalling() {
        return signalling;
    }

    public MediaPlane media() {
        return media;
    }

    public Monitor monitor() {
        return monitor;
    }

    public CallTrace trace() {
        return monitor.trace();
    }

    public RandomGenerator random() {
        return random;
    }

    public boolean isOurs(String domain) {
        return domain.equalsIgnoreCase(config.domain());
    }

    /** The MCPTT client ID of a radio, which is the same after every restart. */
    public static String clientId(McpttId radio) {
        return "urn:uuid:" + UUID.nameUUIDFromBytes(radio.uri().getBytes(StandardCharsets.UTF_8));
    }

    public void record(GroupEvent.Kind kind, GroupId group, String sentence) {
        monitor.record(new GroupEvent(kind, group, sentence, null));
    }

    public void record(GroupEvent.Kind kind, CallId call, String sentence) {
        monitor.record(new GroupEvent(kind, call.group(), call, sentence, null));
    }

    public CallId newCallId(GroupId group) {
        return new CallId(Long.toUnsignedString(random.nextLong(), Character.MAX_RADIX), group);
    }

    /** Sends a refusal, and reports that same value. */
    public void refuse(@Nullable GroupId group, Refusal refusal, Consumer<Response> respond) {
        monitor.record(new GroupEvent(GroupEvent.Kind.REFUSED, group, "Refused with " + refusal, refusal));
        respond.accept(refusal.response());
    }
}
