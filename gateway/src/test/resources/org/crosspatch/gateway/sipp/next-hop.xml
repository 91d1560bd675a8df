<?xml version="1.0" encoding="UTF-8"?>
<!-- A system's server, to which the gateway sends its requests. The part named "answer" is how it takes a call. -->
<scenario name="next-hop">
  <recv request="MESSAGE" optional="true" next="message"/>
  <recv request="PUBLISH" optional="true" next="publish"/>
  <recv request="SUBSCRIBE" optional="true" next="subscribe">
    <action>
      <ereg regexp="sip:[^>]*" search_in="hdr" start_line="true" header="Contact:" check_it="true" assign_to="subscriber"/>
      ${keep-invite}
    </action>
  </recv>
  <recv request="INVITE">
    <action>
      ${read-offer}
      ${keep-invite}
    </action>
  </recv>
  ${answer}
  <recv request="ACK"/>
  ${in-call}

  <label id="message"/>
  <send next="done">${ok new-tag=;tag=answered}</send>

  <label id="publish"/>
  <send next="done"><![CDATA[
    SIP/2.0 200 OK
    ${echoed-headers new-tag=;tag=answered}
    SIP-ETag: e[call_number]
    [last_Expires:]
    ${no-body}
  ]]></send>

  <label id="subscribe"/>
  <send><![CDATA[
    SIP/2.0 200 OK
    ${echoed-headers new-tag=;tag=answered}
    ${contact}
    [last_Expires:]
    ${no-body}
  ]]></send>
  <send retrans="500"><![CDATA[
    NOTIFY [$subscriber] SIP/2.0
    Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch]
    Max-Forwards: 70
    From:[$to];tag=answered
    To:[$from]
    Call-ID: [call_id]
    CSeq: 1 NOTIFY
    ${contact}
    [last_Event:]
    Subscription-State: active;expires=4294967295
    ${notification}
  ]]></send>
  <recv response="200"/>
  <label id="subscribed"/>
  <recv request="SUBSCRIBE"/>
  <send next="subscribed">${ok}</send>

  <label id="done"/>
  <timewait milliseconds="4000"/>
  <Reference variables="ignored,via,cseq"/>
</scenario>
