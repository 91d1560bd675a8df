<?xml version="1.0" encoding="UTF-8"?>
<!-- Gives up once the gateway has reported progress. -->
<scenario name="cancelled-call">
  ${invite}
  <recv response="183"/>
  <recv request="CUE"/>
  <send retrans="500"><![CDATA[
    CANCEL ${target} SIP/2.0
    ${first-headers}
    To: <${target}>
    CSeq: 1 CANCEL
    ${no-body}
  ]]></send>
  <recv response="200"/>
  <recv response="487"/>
  ${ack-refusal}
</scenario>
