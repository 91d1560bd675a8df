@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.DisplayText
@param CallHistory.Over over
@param String title
@param String how
<div>
  <p><strong>${title}</strong><small>@if(over == null)${how}@else${DisplayText.name(over.talker())} talked for ${DisplayText.length(over.length())}. Access time ${DisplayText.length(over.accessTime())}, ${over.lostFrames()} of ${over.frames()} frames lost.@endif</small></p>
  @if(over == null)@template.part.badge("", "clock", "Waiting")@else@template.part.badge("good", "check", "Passed")@endif
</div>
