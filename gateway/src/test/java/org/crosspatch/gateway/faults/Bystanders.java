package org.crosspatch.gateway.faults;

import org.crosspatch.gateway.calls.Site;

/** Two base stations in a group that no fault is aimed at. */
record Bystanders(RadioEnd east, RadioEnd west) {
    static final String GROUP = "{id: 'sip:bystanders@lmr.example', talkgroups: [%s, %s]}"
            .formatted(Equipment.DFSI_STATION.on("east"), Equipment.DFSI_STATION.on("west"));

    static Bystanders at(Site site) {
        Bystanders both = new Bystanders(Equipment.DFSI_STATION.start(), Equipment.DFSI_STATION.start());
        site.channel("east", both.east.far());
        site.channel("west", both.west.far());
        return both;
    }

    String converse() throws InterruptedException {
        east.converseWith(west);
        return "";
    }
}
