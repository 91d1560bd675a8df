@import org.crosspatch.core.urgency.Urgency
@import org.crosspatch.operations.status.Emergency
@import org.crosspatch.web.page.EmergencyText
@import org.crosspatch.web.live.DisplayOrder
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
!{var urgent = DisplayOrder.urgent(page.now());}
<div role="alert" data-alarms="${page.now().alarms().size()}" data-urgent="${urgent.size()}">
  @if(!page.now().healthy())
    <p class="banner offline">@template.icon("warning") <strong>The gateway is not answering.</strong> Calls may be failing. If this lasts, restart it.</p>
  @endif
  @for(var group : urgent.stream().limit(3).toList())
    !{var path = "/api/v1/groups/" + Page.encode(group.id()); var standing = group.emergencies().stream().filter(Emergency::stands).toList();}
    <div class="banner emergency" data-key="${group.id()}">
      @template.icon("siren")
      <strong>${DisplayText.urgency(group)}</strong>
      <a href="/emergencies?q=${Page.encode(group.id())}">${DisplayText.id(group.id())}</a>
      <div class="grow">
        @for(var each : standing.stream().limit(3).toList())
          <p data-key="${each.id()}">
            ${DisplayText.sentence(each.kind())} from <span class="who">${EmergencyText.who(each)}</span>@if(each.channel() != null), ${EmergencyText.talkgroup(each)}@endif, since ${page.time(each.raisedAt())}.
            @if(each.position() != null)Position <span class="who">${EmergencyText.position(each)}</span>.@endif
            @if(each.untoldCount() > 0)<span class="untold">Not told: ${EmergencyText.names(each.untold(), each.untoldCount())}.</span>@endif
          </p>
        @endfor
        @if(standing.size() > 3)<p>And ${standing.size() - 3} more.</p>@endif
      </div>
      @if(page.mayChange())
        @for(var party : group.alerts().stream().limit(3).toList())
          <button class="small" data-key="${party.id()}" hx-delete="${path}/alerts/${Page.encode(party.id())}" hx-confirm="Cancel the alert of ${DisplayText.name(party)}? Do this only once you know that they are safe.">Cancel alert of ${DisplayText.name(party)}</button>
        @endfor
        @if(group.urgency() != Urgency.NORMAL)
          <button class="small" data-key="emergency" hx-delete="${path}/emergency" hx-confirm="Cancel the emergency in ${DisplayText.id(group.id())} for everybody? Do this only once you know that it is over.">Cancel emergency</button>
        @endif
      @endif
    </div>
  @endfor
  @if(urgent.size() > 3)<p class="banner emergency">@template.icon("siren") <a href="/?show=trouble">And ${DisplayText.count(urgent.size() - 3, "more group")} with an emergency</a></p>@endif
</div>
