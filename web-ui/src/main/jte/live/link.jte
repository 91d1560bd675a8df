@import org.crosspatch.operations.status.Live
@param Live.Channel channel
@if(channel.outOfService())@template.part.badge("warn", "pause", "Out of service")
@elseif(!channel.linked())@template.part.badge("bad", "unlink", "Link down")
@elseif(channel.keyed())@template.part.badge("live", "up", "Transmitting")
@elseif(channel.receiving())@template.part.badge("live", "down", "Receiving")
@else@template.part.badge("good", "check", "Link up")
@endif
@if(channel.parrotUntil() != null)@template.part.badge("warn", "repeat", "Parrot")@endif
