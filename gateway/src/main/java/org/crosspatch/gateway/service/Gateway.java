package org.crosspatch.gateway.service;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.gateway.engine.Engine;
import org.crosspatch.gateway.engine.SipCaptureTap;
import org.crosspatch.keys.KeyService;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.operations.Backend;
import org.crosspatch.operations.alarm.AlarmHistory;
import org.crosspatch.operations.backup.Backups;
import org.crosspatch.operations.emergency.EmergencyHistory;
import org.crosspatch.operations.history.CallFeed;
import org.crosspatch.operations.history.CallHistoryRecorder;
import org.crosspatch.operations.live.ChannelTools;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.live.SystemTools;
import org.crosspatch.operations.live.TalkerLevels;
import org.crosspatch.operations.machine.MachineNetwork;
import org.crosspatch.operations.maintenance.Maintenance;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.security.CertificateExpiry;
import org.crosspatch.operations.security.CertificateWatch;
import org.crosspatch.operations.security.Security;
import org.crosspatch.web.WebServer;
import org.crosspatch.web.tls.ServerCertificate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running gateway: the engine that carries calls, and around it what a technician works with. Several can run in one program. */
public final class Gateway implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final long APPLY_POLL_MILLIS = 500;
    private static final long CERTIFICATE_POLL_SECONDS = 2;

    /**
     * What a program that embeds the gateway may watch. They are called on the gateway's threads, and must not block.
     *
     * @param tap sees every packet, and each SIP message, or each piece of a TLS connection, as one datagram
     * @param console is given the line with the web pages' set-up code
     */
    public record Options(PacketTap tap, Consumer<GroupEvent> events, Consumer<String> console) {
        public static final Options NONE = new Options(PacketTap.NONE, event -> {});

        public Options(PacketTap tap, Consumer<GroupEvent> events) {
            this(tap, events, line -> {});
        }

        public Options withTap(PacketTap newTap) {
            return new Options(newTap, events, console);
        }

        public Options withEvents(Consumer<GroupEvent> listener) {
            return new Options(tap, listener, console);
        }

        public Options withConsole(Consumer<String> printer) {
            return new Options(tap, events, printer);
        }
    }

    /** What to undo, the last thing done on top. */
    private final Deque<Runnable> closers;

    private final LogMonitor monitor;
    private final Engine engine;
    private final ConfigurationEditor editor;
    private final Maintenance maintenance;
    private final Backend backend;
    private final @Nullable WebServer web;

    private Gateway(Configuration configuration, Options options, Deque<Runnable> closers) throws IOException {
        this.closers = closers;
        CallFeed feed = new CallFeed();
        TalkerLevels levels = new TalkerLevels(feed);
        monitor = new LogMonitor(((Consumer<GroupEvent>) feed::event).andThen(options.events()), levels);
        closers.push(monitor::logCounts);
        AlarmHistory alarms =
                new AlarmHistory(configuration.stateDir(), monitor.standingAlarms(), monitor, Clock.systemUTC());
        Backups.finishRestore(configuration.stateDir(), monitor);
        EmergencyHistory emergencies = new EmergencyHistory(
                configuration.stateDir(), configuration.core().identities(), monitor, Clock.systemUTC());
        monitor.onEmergency(emergencies::record);
        monitor.onEmergency(feed::emergency);
        engine = new Engine(configuration, taps(feed, options.tap(), monitor), monitor, closers::push);
        keepHistories(alarms, emergencies);
        CallHistoryRecorder recorder =
                CallHistoryRecorder.start(engine.stateDir(), feed, engine::configuration, monitor);
        // Last of all, so that it records the calls' release.
        closers.addLast(recorder::close);
        editor = new ConfigurationEditor(engine, monitor);

        LiveState live = new LiveState(engine, monitor, levels, emergencies);
        maintenance = new Maintenance(engine, editor, live, recorder.history(), feed.counts(), monitor);
        closers.push(maintenance::close);
        backend = new Backend(
                live,
                editor,
                new IdentityBook(editor, engine),
                new ChannelTools(engine),
                new SystemTools(engine),
                recorder.history(),
                alarms,
                emergencies,
                new Backups(editor, engine.stateDir(), engine.keys()),
                maintenance,
                MachineNetwork.fromEnvironment(),
                new Security(engine, engine.certificates(), monitor));
        InetSocketAddress webAddress = configuration.web();
        web = webAddress == null ? null : WebServer.start(webAddress, engine.stateDir(), backend, options.console());
        if (web != null) {
            closers.push(web::close);
            WebServer pages = web;
            engine.certificates().watchWebCertificate(() -> expiryOf(pages.certificate()));
        }
        editor.recordStart();
        closers.push(pollForChanges(editor, engine.certificates()));
    }

    public static Gateway start(Configuration configuration) throws IOException {
        return start(configuration, Options.NONE);
    }

    /**
     * Returns once it listens for SIP and browsers. Channels link up in their own time; one that cannot be opened is an alarm.
     *
     * @throws IOException with a message for the user, if a port or the media address cannot be used
     */
    public static Gateway start(Configuration configuration, Options options) throws IOException {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            return new Gateway(configuration, options, closers);
        } catch (IOException | RuntimeException e) {
            undo(closers);
            throw e;
        }
    }

    /** What is in force. */
    public Configuration configuration() {
        return engine.configuration();
    }

    /** Its alarms and counters. */
    public LogMonitor monitor() {
        return monitor;
    }

    /** All that the web pages can see and do, whether or not they are served. */
    public Backend backend() {
        return backend;
    }

    public CertificateWatch certificates() {
        return engine.certificates();
    }

    /** Its keys, to list, enter and delete. */
    public KeyService keys() {
        return engine.keys();
    }

    /** Empty unless the configuration has {@code web.listen}. */
    public Optional<WebServer> web() {
        return Optional.ofNullable(web);
    }

    /** Whether the core knows a channel's link to be up, so that a call on it would be taken. */
    public boolean isLinked(String channel) {
        return engine.isLinked(channel);
    }

    /** Whether the control loop and every media loop answer within two seconds. */
    public boolean isHealthy() {
        return engine.isHealthy();
    }

    /** Unkeys and closes every channel for good; all else runs until it is closed. */
    public CompletableFuture<Void> closeChannels() {
        return engine.closeChannels();
    }

    /** Lets a technician ask for a restart. The action must have this gateway closed and another started. */
    public void onRestart(Runnable action) {
        maintenance.onRestart(action);
    }

    /** Applies the file as it is on disk now. If it has mistakes, nothing changes and there is an alarm. */
    public void reload() {
        editor.reload();
    }

    /** Raises the alarm that it was started with another configuration than the one on disk. */
    public void reportFallBack(String why) {
        editor.raiseAlarm(why);
    }

    /** Releases every call, unkeys every transmitter, saves the state and ends every thread. Closing twice is harmless. */
    @Override
    public synchronized void close() {
        undo(closers);
    }

    /** They stop recording before the engine stops, and wait for the disk only once every transmitter is unkeyed. */
    private void keepHistories(AlarmHistory alarms, EmergencyHistory emergencies) {
        alarms.start();
        emergencies.start(() -> engine.configuration().core().identities());
        closers.push(alarms::stopRecording);
        closers.push(emergencies::stopRecording);
        closers.addLast(emergencies::close);
        closers.addLast(alarms::close);
    }

    private static Engine.Taps taps(CallFeed feed, PacketTap tap, LogMonitor monitor) {
        return new Engine.Taps(
                new SipCaptureTap(feed, tap),
                (from, to, payload) -> {
                    feed.packet(from, to, payload);
                    tap.packet(from, to, payload);
                },
                core -> feed.intercepting(core, monitor::lastRefusal));
    }

    private static CertificateExpiry expiryOf(ServerCertificate.Details certificate) {
        return CertificateExpiry.ofWebPages(certificate.subject(), certificate.notAfter());
    }

    /** Gives what stops it. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    private static Runnable pollForChanges(ConfigurationEditor editor, CertificateWatch certificates) {
        ScheduledExecutorService poller =
                Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "configuration"));
        poller.scheduleWithFixedDelay(
                () -> runLogged(
                        editor::reloadIfAsked, "The changed configuration could not be applied. Please report this."),
                0,
                APPLY_POLL_MILLIS,
                TimeUnit.MILLISECONDS);
        poller.scheduleWithFixedDelay(
                () -> runLogged(certificates::refresh, "The certificates could not be checked. Please report this."),
                0,
                CERTIFICATE_POLL_SECONDS,
                TimeUnit.SECONDS);
        return poller::shutdown;
    }

    private static void undo(Deque<Runnable> closers) {
        while (!closers.isEmpty()) {
            runLogged(closers.pop(), "One part failed to stop; the others are stopped all the same");
        }
    }

    private static void runLogged(Runnable task, String ifItFails) {
        try {
            task.run();
        } catch (RuntimeException e) {
            LOG.error(ifItFails, e);
        }
    }
}
