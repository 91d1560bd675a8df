<?xml version="1.0" encoding="UTF-8"?>
<!-- Subscribes for as long as MCPTT allows, and accepts each notification. -->
<scenario name="subscription">
  <send retrans="500"><![CDATA[
    SUBSCRIBE ${target} SIP/2.0
    ${first-headers}
    To: <${target}>
    CSeq: 1 SUBSCRIBE
    ${service-headers}
    Event: ${event}
    Expires: 4294967295
    ${info-body}
  ]]></send>
  <recv response="200"/>
  <label id="subscribed"/>
  <recv request="NOTIFY"/>
  <send next="subscribed">${ok}</send>
</scenario>
