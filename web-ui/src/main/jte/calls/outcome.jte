@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.DisplayText
@param CallHistory.Summary call
!{var label = DisplayText.sentence(call.outcome());}
@if(call.outcome() == CallHistory.Outcome.COMPLETED)@template.part.badge("good", "check", label)
@elseif(call.outcome() == CallHistory.Outcome.IN_PROGRESS)@template.part.badge("live", "pulse", label)
@elseif(call.outcome() == CallHistory.Outcome.REFUSED)@template.part.badge("bad", "cross", label)
@else@template.part.badge("warn", "warning", label)
@endif
@if(call.emergency())@template.part.badge("alarm", "siren", "Emergency")@endif
@if(call.imminentPeril())@template.part.badge("warn", "siren", "Imminent peril")@endif
@if(call.alert())@template.part.badge("alarm", "siren", "Alert")@endif
