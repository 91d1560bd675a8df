package org.crosspatch.sip.xcap;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.config.GroupDocument;
import org.crosspatch.core.config.GroupDocumentEvents;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.sip.stack.message.MalformedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One group's document: what the core has been told of it, its copy on disk, and its alarm. */
final class FetchedGroup {
    private static final Logger LOG = LoggerFactory.getLogger(FetchedGroup.class);

    private final GroupId id;
    private final GroupDocument configured;
    private final DocumentCache cache;
    private final GroupDocumentEvents events;
    private final Monitor monitor;
    private @Nullable GroupDocument current;
    private @Nullable String entityTag;
    private int reportedStatus;

    FetchedGroup(
            GroupId id, GroupDocument configured, DocumentCache cache, GroupDocumentEvents events, Monitor monitor) {
        this.id = id;
        this.configured = configured;
        this.cache = cache;
        this.events = events;
        this.monitor = monitor;
    }

    GroupId id() {
        return id;
    }

    @Nullable
    String entityTag() {
        return entityTag;
    }

    void loadCached() {
        try {
            Optional<byte[]> saved = cache.read(id);
            if (saved.isPresent()) {
                publish(GroupDocumentXml.read(saved.get(), id, configured));
            }
        } catch (IOException | MalformedException e) {
            LOG.warn("The saved document of {} is unusable, and will be fetched again: {}", id, e.getMessage());
        }
    }

    /** Returns whether all is well. */
    boolean onResponse(HttpResponse<byte[]> response) {
        int status = response.statusCode();
        if (status == 200) {
            return onDocument(response);
        }
        if (status == 304 && entityTag != null) {
            monitor.clearAlarm(subject());
            return true;
        }
        if (status == 404) {
            forget();
            fail(
                    404,
                    "has no document for it",
                    "Check the group's ID and the server's address, or create the group on the server.");
        } else if (status == 401 || status == 403) {
            fail(
                    500,
                    "refuses the gateway's token (HTTP " + status + ")",
                    "Get a new token from the server's administrator.");
        } else if (status / 100 == 3) {
            fail(
                    502,
                    "redirects to another address (HTTP " + status + ")",
                    "Put the server's final address in the configuration.");
        } else {
            fail(503, "answers HTTP " + status, "Ask the server's administrator.");
        }
        return false;
    }

    /**
     * @param status what callers get if there is no document to go by
     * @param problem completes "the server ..."
     */
    void fail(int status, String problem, String remedy) {
        monitor.counter("fetches_failed", "xcap").increment();
        String effect = current == null ? "Calls on the group are refused." : "The last good document stays in use.";
        monitor.raiseAlarm(
                subject(),
                current == null ? Severity.MAJOR : Severity.MINOR,
                "The group management server " + problem + ". " + effect,
                remedy);
        if (current == null && status != reportedStatus) {
            reportedStatus = status;
            events.onNoDocument(id, status);
        }
    }

    private boolean onDocument(HttpResponse<byte[]> response) {
        try {
            GroupDocument document = GroupDocumentXml.read(response.body(), id, configured);
            publish(document);
            entityTag = null;
            cache.write(id, response.body());
            entityTag = response.headers().firstValue("ETag").orElse(null);
            monitor.clearAlarm(subject());
            return true;
        } catch (MalformedException e) {
            fail(502, "sends an unusable document. " + e.getMessage(), "Have the group corrected on the server.");
        } catch (IOException e) {
            monitor.raiseAlarm(
                    subject(),
                    Severity.WARNING,
                    "The group's document is in use, but cannot be saved for the next start: " + e,
                    "Check that the state folder is writable and that its disk has room.");
        }
        return false;
    }

    private void publish(GroupDocument document) {
        reportedStatus = 0;
        if (!document.equals(current)) {
            current = document;
            events.onDocument(id, document);
        }
    }

    private void forget() {
        current = null;
        entityTag = null;
        try {
            cache.remove(id);
        } catch (IOException e) {
            LOG.warn("The saved document of {} cannot be removed: {}", id, e.toString());
        }
    }

    private String subject() {
        return XcapClient.alarmSubject(id);
    }
}
