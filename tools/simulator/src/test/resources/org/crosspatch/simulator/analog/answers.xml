<?xml version="1.0" encoding="UTF-8"?>
<scenario name="A console answers, then forgets the call">
  <recv request="INVITE">
    <action><ereg regexp="INVITE sip:fire@.*m=audio [0-9]+ RTP/AVP 0 8" search_in="msg" check_it="true" assign_to="seen"/></action>
  </recv>
  <send><![CDATA[
    SIP/2.0 200 OK
    [last_Via:]
    [last_From:]
    [last_To:];tag=[pid]-[call_number]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:console@[local_ip]:[local_port]>
    Content-Type: application/sdp
    Content-Length: [len]

    v=0
    o=console 1 1 IN IP4 [local_ip]
    s=-
    c=IN IP4 [media_ip]
    t=0 0
    m=audio [media_port] RTP/AVP 8
  ]]></send>
  <recv request="ACK"/>
  <recv request="OPTIONS"/>
  <send><![CDATA[
    SIP/2.0 481 Call Does Not Exist
    [last_Via:]
    [last_From:]
    [last_To:]
    [last_Call-ID:]
    [last_CSeq:]
    Contact: <sip:console@[local_ip]:[local_port]>
    Content-Length: 0

  ]]></send>
  <Reference variables="seen"/>
</scenario>
