package org.crosspatch.trials.faults;

import org.crosspatch.gateway.calls.Site;

/** Two base stations in a group that no fault is aimed at. */
record UnaffectedGroup(RadioSide east, RadioSide west) {
    static final String GROUP = "{id: 'sip:unaffected@lmr.example', talkgroups: [%s, %s]}"
            .formatted(LinkKind.DFSI_STATION.on("east"), LinkKind.DFSI_STATION.on("west"));

    static UnaffectedGroup at(Site site) {
        UnaffectedGroup both = new UnaffectedGroup(LinkKind.DFSI_STATION.start(), LinkKind.DFSI_STATION.start());
        site.channel("east", both.east.far());
        site.channel("west", both.west.far());
        return both;
    }

    String converse() throws InterruptedException {
        east.converseWith(west);
        return "";
    }
}
