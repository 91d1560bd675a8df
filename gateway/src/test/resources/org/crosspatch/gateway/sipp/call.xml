<?xml version="1.0" encoding="UTF-8"?>
<!-- Calls the gateway, and stays until it is released or, on cue, hangs up. -->
<scenario name="call">
  ${set-up}
  ${in-call}
  ${hang-up}
  <label id="done"/>
  <Reference variables="ignored"/>
</scenario>
