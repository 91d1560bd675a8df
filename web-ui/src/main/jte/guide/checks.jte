@import org.crosspatch.web.live.DisplayOrder
@import org.crosspatch.web.page.CallText
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.PatchTest
@param Page page
@param PatchTest result
!{var channels = DisplayOrder.channels(page.now());}
<div class="stack optional">@if(result.failed() != null)
    <div class="notice bad">@template.icon("cross")<p class="grow"><strong>The last call failed.</strong> ${DisplayText.plain(result.failed().reason())}</p><a href="/calls/${result.failed().id()}">See why</a></div>
  @elseif(result.works())
    <div class="notice good">@template.icon("check")<p class="grow"><strong>The patch works.</strong> Speech has passed both ways in ${DisplayText.id(result.group())}.</p><a href="/">Go to the overview</a></div>
  @endif@for(var keyUp : result.uncarried())
    <div class="notice warn">@template.icon("warning")<p class="grow"><strong>${CallText.destination(keyUp)} was heard, but not carried.</strong> ${keyUp.why().toString()}</p></div>
  @endfor@for(var alarm : page.now().alarms().stream().limit(3).toList())@template.live.alarm(page, alarm)@endfor</div>
<section class="card tools">
  @for(var channel : channels.stream().limit(3).toList())
    <div data-key="${channel.name()}">
      <p><strong>Channel <a href="/channels/${Page.encode(channel.name())}">${channel.name()}</a></strong><small>Once its link is up, send the phrase and listen for it on a radio.</small></p>
      <button hx-post="/api/v1/channels/${Page.encode(channel.name())}/phrase" data-done="Sending the test phrase. Listen on a radio.">Send phrase</button>
      @template.live.link(channel)
    </div>
  @else
    <div><p><strong>No channel yet</strong><small><a href="/guide/channels">Add one</a> first.</small></p></div>
  @endfor
  @template.guide.heard(result.fromRadio(), "Radio to MCPTT", "Key a radio on the talkgroup and count to five.")
  @template.guide.heard(result.fromMcptt(), "MCPTT to radio", "Have an MCPTT user in the group answer.")
</section>
