<?xml version="1.0" encoding="UTF-8"?>
<!-- An INVITE that must be refused with one status. -->
<scenario name="refused-call">
  ${invite}
  <recv response="183" optional="true"/>
  <recv response="${status}"/>
  ${ack-refusal}
</scenario>
