<?xml version="1.0" encoding="UTF-8"?>
<!-- A controlling server's whole call: 183 and 200, a session refresh, and the release. -->
<scenario name="refreshed-call">
  ${invite}
  <recv response="183"/>
  <recv response="200" rrs="true"/>
  <send><![CDATA[
    ACK [next_url] SIP/2.0
    ${dialog-headers}
    CSeq: 1 ACK
    ${no-body}
  ]]></send>
  ${re-invite number=2}
  ${hang-up}
</scenario>
