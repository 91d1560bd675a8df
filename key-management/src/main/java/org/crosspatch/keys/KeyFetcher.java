package org.crosspatch.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.keys.document.GroupKeyPayloads;
import org.crosspatch.keys.document.KmsReplies;
import org.crosspatch.keys.identity.IdentityKey;
import org.crosspatch.keys.identity.KmsCertificate;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyInfo;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the key ring supplied from one partner system, on a thread of its own, where the pairings are computed too:
 * identity keys from its KMS, and group keys from its group server. While either is down the keys held stay in use.
 */
public final class KeyFetcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KeyFetcher.class);
    private static final String KMS_PATH = "/keymanagement/identity/v1/";
    private static final String GROUP_KEYS_PATH = "/org.3gpp.MCPTT-GKTP/global/byGroupID/";
    private static final String KEEPS_TRYING = "The keys that the gateway has stay in use, and it keeps trying.";
    private static final Duration IDENTITY_REFRESH = Duration.ofHours(1);
    private static final Duration RETRY = Duration.ofSeconds(15);
    private static final Duration LEAST_PAUSE = Duration.ofSeconds(1);
    private static final Duration CLOSING_TIME_LIMIT = Duration.ofSeconds(5);

    private final KmsConfig config;
    private final KeyRing ring;
    private final Monitor monitor;
    private final Thread thread;
    private final Semaphore hurry = new Semaphore(0);
    /** Of each group's document, the messages that need not be opened again. */
    private final Map<GroupId, Set<GroupKeyPayloads.Payload>> opened = new HashMap<>();

    private volatile long lastForcedNanos = System.nanoTime() - RETRY.toNanos();
    private @Nullable Instant lastSuccess;
    private Instant identityDue = Instant.MIN;
    private Instant identityAsked = Instant.MIN;

    private KeyFetcher(KmsConfig config, KeyRing ring, Monitor monitor) {
        this.config = config;
        this.ring = ring;
        this.monitor = monitor;
        thread = new Thread(this::run, "keys of " + config.system());
    }

    /** Returns at once. */
    public static KeyFetcher start(KmsConfig config, KeyRing ring, Monitor monitor) {
        KeyFetcher fetcher = new KeyFetcher(config, ring, monitor);
        fetcher.publish(null);
        fetcher.thread.setDaemon(true);
        fetcher.thread.start();
        return fetcher;
    }

    /** A key has been missed, so the group server is asked now, though not more often than after a failure. It never blocks. */
    public void hurry() {
        if (System.nanoTime() - lastForcedNanos >= RETRY.toNanos()) {
            lastForcedNanos = System.nanoTime();
            hurry.release();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(CLOSING_TIME_LIMIT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        ring.kmsStatesBySystem().remove(config.system());
        monitor.clearAlarm(kmsSubject());
        monitor.clearAlarm(groupKeysSubject());
    }

    private void run() {
        KeyHttpClient kms = new KeyHttpClient(config.trust());
        KmsConfig.GroupKeys source = config.groupKeys();
        KeyHttpClient groupServer =
                source == null || source.trust().equals(config.trust()) ? kms : new KeyHttpClient(source.trust());
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Duration pause = round(kms, groupServer);
                Thread.sleep(LEAST_PAUSE.toMillis());
                if (hurry.tryAcquire(pause.minus(LEAST_PAUSE).toMillis(), TimeUnit.MILLISECONDS)) {
                    hurry.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            LOG.debug("No more keys are fetched from {}", config);
        }
    }

    /** Gives the time until the next. */
    private Duration round(KeyHttpClient kms, KeyHttpClient groupServer) throws InterruptedException {
        try {
            boolean clockWentBack = ring.now().isBefore(identityAsked);
            if (clockWentBack || !ring.now().isBefore(identityDue)) {
                identityAsked = ring.now();
                fetchIdentityKeys(kms);
            }
            Duration pause = Collections.min(List.of(Duration.between(ring.now(), identityDue), IDENTITY_REFRESH));
            KmsConfig.GroupKeys source = config.groupKeys();
            if (source == null) {
                return pause;
            }
            boolean allWell = fetchGroupKeys(groupServer, source);
            return Collections.min(List.of(pause, source.refresh(), allWell ? pause : RETRY));
        } catch (RuntimeException e) {
            LOG.error("A fault while fetching keys from {}. Please report it.", config, e);
            return RETRY;
        }
    }

    private void fetchIdentityKeys(KeyHttpClient web) throws InterruptedException {
        try {
            List<KmsCertificate> certificates = KmsReplies.certificates(askKms(web, "init"));
            List<IdentityKey> keys = KmsReplies.identityKeys(askKms(web, "keyprov"), certificates);
            Instant periodEnd = ring.keep(keys, KeyInfo.Source.KMS).stream()
                    .filter(KeyInfo::inUse)
                    .flatMap(key -> Stream.ofNullable(key.validUntil()))
                    .findFirst()
                    .orElseThrow(() -> new KeyException(
                            "The KMS gives no keys for the present period. Check its clock, and the gateway's."));
            lastSuccess = ring.now();
            identityDue = Collections.min(List.of(periodEnd, lastSuccess.plus(IDENTITY_REFRESH)));
            publish(null);
            monitor.clearAlarm(kmsSubject());
        } catch (KeyException e) {
            identityDue = ring.now().plus(RETRY);
            publish(e.getMessage());
            monitor.counter("kms_requests_failed", "keys").increment();
            monitor.raiseAlarm(kmsSubject(), Severity.MINOR, String.valueOf(e.getMessage()), KEEPS_TRYING);
        }
    }

    private byte[] askKms(KeyHttpClient web, String request) throws KeyException, InterruptedException {
        String server = "The KMS at " + config.url();
        return web.request("POST", config.url(), KMS_PATH + request, config.token(), server)
                .orElseThrow(() -> new KeyException(server + " does not know the request for keys. Check kms.url."));
    }

    private boolean fetchGroupKeys(KeyHttpClient web, KmsConfig.GroupKeys source) throws InterruptedException {
        List<String> problems = new ArrayList<>();
        try {
            for (GroupId group : source.groups()) {
                String path = GROUP_KEYS_PATH + URLEncoder.encode(group.toString(), UTF_8);
                web.request("GET", source.root(), path, source.token(), "The group server at " + source)
                        .ifPresent(document -> take(document, group, source, problems));
            }
        } catch (KeyException e) {
            problems.add(0, String.valueOf(e.getMessage()));
        }
        if (problems.isEmpty()) {
            monitor.clearAlarm(groupKeysSubject());
        } else {
            monitor.raiseAlarm(groupKeysSubject(), Severity.MINOR, problems.get(0), KEEPS_TRYING);
        }
        return problems.isEmpty();
    }

    /** One bad message does not keep the others out. */
    private void take(byte[] document, GroupId group, KmsConfig.GroupKeys source, List<String> problems) {
        Consumer<KeyException> refuse = reason -> {
            monitor.counter("key_messages_refused", "keys").increment();
            problems.add("A key of " + group + " is refused. " + reason.getMessage());
        };
        Set<GroupKeyPayloads.Payload> done = opened.computeIfAbsent(group, any -> new HashSet<>());
        try {
            List<GroupKeyPayloads.Payload> payloads = GroupKeyPayloads.read(document, group);
            done.retainAll(payloads);
            for (GroupKeyPayloads.Payload payload : payloads) {
                try {
                    if (!done.contains(payload) && !Thread.currentThread().isInterrupted()) {
                        open(payload, source);
                        done.add(payload);
                    }
                } catch (KeyException e) {
                    refuse.accept(e);
                }
            }
        } catch (KeyException e) {
            refuse.accept(e);
        }
    }

    private void open(GroupKeyPayloads.Payload payload, KmsConfig.GroupKeys source) throws KeyException {
        if (!source.domains().contains(payload.group().domain())) {
            throw new KeyException(
                    "It is for " + payload.group() + ", a group of another system. Enter that key by hand.");
        }
        ring.receive(payload, source.signer(), false)
                .ifPresent(key ->
                        LOG.info("{} has key {} from the group server of {}", key.owner(), key.id(), config.system()));
    }

    private void publish(@Nullable String problem) {
        ring.kmsStatesBySystem()
                .put(config.system(), new KmsState(config.system(), config.url().toString(), lastSuccess, problem));
    }

    private String kmsSubject() {
        return "KMS of " + config.system();
    }

    private String groupKeysSubject() {
        return "group keys from " + config.system();
    }
}
