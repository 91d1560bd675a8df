package org.crosspatch.core.config;

import org.crosspatch.core.address.GroupId;

/** What a group management server's client tells the core, on the control loop. */
public interface GroupDocumentEvents {
    /** A document was fetched, or read from the cache, or has changed. */
    void onDocument(GroupId group, GroupDocument document);

    /** There is no document to go by. The status is 404 if the server says that none exists. */
    void onNoDocument(GroupId group, int status);
}
