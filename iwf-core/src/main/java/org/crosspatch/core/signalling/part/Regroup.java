package org.crosspatch.core.signalling.part;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.jspecify.annotations.Nullable;

/** The regroup body (TS 24.379 F.7), which creates or removes a temporary group based on a preconfigured one. */
public record Regroup(
        boolean create, GroupId temporaryGroup, @Nullable GroupId preconfiguredGroup, List<GroupId> groups)
        implements Part {}
