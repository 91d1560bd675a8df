<?xml version="1.0" encoding="UTF-8"?>
<!-- A member calls, and then on one cue each declares an emergency, cancels it and hangs up. -->
<scenario name="upgraded-call">
  ${set-up}
  <recv request="CUE"/>
  ${re-invite number=2 info=${upgrade} headers=${emergency-priority}}
  <recv request="CUE"/>
  ${re-invite number=3 info=${downgrade} headers=${normal-priority}}
  <recv request="CUE"/>
  ${hang-up}
</scenario>
