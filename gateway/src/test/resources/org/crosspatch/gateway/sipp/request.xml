<?xml version="1.0" encoding="UTF-8"?>
<!-- One request outside a dialog, which must get one status. -->
<scenario name="request">
  <send retrans="500"><![CDATA[
    ${method} ${target} SIP/2.0
    ${first-headers}
    To: <${target}>
    CSeq: 1 ${method}
    ${service-headers}
    ${headers}
    ${body}
  ]]></send>
  <recv response="${status}"/>
</scenario>
