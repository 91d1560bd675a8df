package org.crosspatch.sip.xcap;

import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.GroupDocumentEvents;
import org.crosspatch.core.monitor.Monitor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the core supplied with group documents, from a thread of its own: first those saved on disk, then the server's,
 * and again whenever one changes. While the server is down the last good ones stay in force, with an alarm.
 */
public final class XcapClient implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(XcapClient.class);
    private static final Duration REQUEST_TIME_LIMIT = Duration.ofSeconds(10);
    private static final Duration RETRY = Duration.ofSeconds(15);
    private static final Duration CLOSING_TIME_LIMIT = Duration.ofSeconds(2);

    private final XcapConfig config;
    private final List<FetchedGroup> groups;
    private final Duration timeLimit;
    private final Thread thread = new Thread(this::run, "xcap");

    private XcapClient(XcapConfig config, List<FetchedGroup> groups, Duration timeLimit) {
        this.config = config;
        this.groups = groups;
        this.timeLimit = timeLimit;
    }

    /**
     * Returns at once.
     *
     * @param groups the groups to fetch, each with its configured document
     * @param events called on {@code controlLoop}
     */
    public static XcapClient start(
            XcapConfig config,
            Map<GroupId, GroupDocument> groups,
            GroupDocumentEvents events,
            Executor controlLoop,
            Monitor monitor) {
        return start(config, groups, new OnLoop(events, controlLoop), monitor, REQUEST_TIME_LIMIT);
    }

    static XcapClient start(
            XcapConfig config,
            Map<GroupId, GroupDocument> groups,
            GroupDocumentEvents events,
            Monitor monitor,
            Duration timeLimit) {
        DocumentCache cache = new DocumentCache(config.cache());
        XcapClient client = new XcapClient(
                config,
                groups.entrySet().stream()
                        .map(group -> new FetchedGroup(group.getKey(), group.getValue(), cache, events, monitor))
                        .toList(),
                timeLimit);
        client.thread.setDaemon(true);
        client.thread.start();
        return client;
    }

    /** What the alarm about a group's document is called. */
    public static String alarmSubject(GroupId group) {
        return "group document " + group;
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join(CLOSING_TIME_LIMIT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        groups.forEach(FetchedGroup::loadCached);
        XcapRequests requests = new XcapRequests(config, timeLimit);
        try {
            while (!Thread.currentThread().isInterrupted()) {
                boolean allWell = fetchAll(requests);
                Thread.sleep(
                        (allWell ? config.refresh() : Collections.min(List.of(config.refresh(), RETRY))).toMillis());
            }
        } catch (InterruptedException e) {
            LOG.debug("No more group documents are fetched from {}", config);
        }
    }

    private boolean fetchAll(XcapRequests requests) throws InterruptedException {
        boolean allWell = true;
        for (int i = 0; i < groups.size(); i++) {
            FetchedGroup group = groups.get(i);
            try {
                allWell &= group.onResponse(requests.get(group.id(), group.entityTag()));
            } catch (ConnectException | HttpTimeoutException e) {
                // The server is down: asking for each of the others would only delay their alarms.
                groups.subList(i, groups.size()).forEach(each -> unreachable(each, e));
                return false;
            } catch (IOException e) {
                unreachable(group, e);
                allWell = false;
            } catch (RuntimeException e) {
                LOG.error("A fault while fetching the document of {}. Please report it.", group.id(), e);
                allWell = false;
            }
        }
        return allWell;
    }

    private void unreachable(FetchedGroup group, IOException failure) {
        group.fail(
                503,
                "at " + config + " " + failure.getMessage(),
                "Check the server and the network to it; the gateway keeps trying.");
    }

    private record OnLoop(GroupDocumentEvents events, Executor loop) implements GroupDocumentEvents {
        @Override
        public void onDocument(GroupId group, GroupDocument document) {
            loop.execute(() -> events.onDocument(group, document));
        }

        @Override
        public void onNoDocument(GroupId group, int status) {
            loop.execute(() -> events.onNoDocument(group, status));
        }
    }
}
