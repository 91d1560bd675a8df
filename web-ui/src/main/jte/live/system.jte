@import org.crosspatch.core.monitor.SystemStatus
@param SystemStatus system
@if(system.reachable() == null)@template.part.badge("", "clock", "Not known")
@elseif(system.reachable())@template.part.badge("good", "check", "Answers")
@else@template.part.badge("bad", "unlink", "No answer")
@endif
