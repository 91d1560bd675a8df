package org.crosspatch.core.urgency;

import java.util.stream.Stream;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;

/** How urgent a call or a request is, in rising order. */
public enum Urgency {
    NORMAL(FloorIndicator.NORMAL),
    IMMINENT_PERIL(FloorIndicator.IMMINENT_PERIL),
    EMERGENCY(FloorIndicator.EMERGENCY);

    private final int indicatorBits;

    Urgency(FloorIndicator indicator) {
        this.indicatorBits = indicator.bits();
    }

    public FloorIndicator indicator() {
        return new FloorIndicator(indicatorBits);
    }

    /** What an mcptt-info body asks for. */
    public static Urgency of(McpttInfo info) {
        if (info.isTrue(InfoField.EMERGENCY)) {
            return EMERGENCY;
        }
        return info.isTrue(InfoField.IMMINENT_PERIL) ? IMMINENT_PERIL : NORMAL;
    }

    /** What a request asks for. From a controlling server, Resource-Priority says it alone, unless the body denies it. */
    public static Urgency of(Content content, PartnerSystem system, boolean fromControllingServer) {
        McpttInfo info = content.info();
        boolean bodySays = info.get(InfoField.EMERGENCY).isPresent()
                || info.get(InfoField.IMMINENT_PERIL).isPresent();
        // Where two levels share a value, it stands for the lower.
        return bodySays || !fromControllingServer
                ? of(info)
                : Stream.of(values())
                        .filter(level -> content.has(level.resourcePriority(system)))
                        .findFirst()
                        .orElse(NORMAL);
    }

    public Part.ResourcePriority resourcePriority(PartnerSystem system) {
        ResourcePriorities values = system.resourcePriorities();
        return new Part.ResourcePriority(
                switch (this) {
                    case NORMAL -> values.normal();
                    case IMMINENT_PERIL -> values.imminentPeril();
                    case EMERGENCY -> values.emergency();
                });
    }
}
