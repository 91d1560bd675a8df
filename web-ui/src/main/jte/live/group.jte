@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.live.DisplayOrder
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.SecurityPages
@import org.crosspatch.web.page.DisplayText
@param Live.Group group
<tr data-key="${group.id()}" class="${DisplayOrder.isUrgent(group) ? "urgent" : group.talkers().isEmpty() ? null : "talking"}">
  <th scope="row">
    <a href="/calls?group=${Page.encode(group.id())}" title="This group's calls">${DisplayText.id(group.id())}</a>
    <small>
      @for(var patch : group.talkgroups().stream().limit(4).toList())
        <span class="${patch.linked() ? "patch" : "patch down"}">${patch.channel()}@if(patch.talkgroup() != null) ${patch.talkgroup()}@endif@if(!patch.linked()) (link down)@endif</span>
      @endfor
      @if(group.talkgroups().size() > 4)and ${group.talkgroups().size() - 4} more@endif
      @if(group.talkgroups().isEmpty())No talkgroup@endif
    </small>
  </th>
  <td>
    @if(DisplayOrder.isUrgent(group))@template.part.badge("alarm", "siren", DisplayText.urgency(group))
    @elseif(group.connecting())@template.part.badge("warn", "clock", "Connecting")
    @elseif(!group.talkers().isEmpty())@template.part.badge("live", "pulse", "Talking")
    @elseif(DisplayOrder.isInCall(group))@template.part.badge("good", "patch", "In call")
    @else<span class="muted">Idle</span>
    @endif
    @if(group.connecting())<small>Nobody has answered yet</small>
    @elseif(DisplayOrder.isInCall(group))<span class="parties">${group.participants()} in the call</span><small title="${DisplayText.sentence(group.role())} role">${DisplayText.role(group.role())}</small>@endif
    @if(DisplayOrder.hasEndUntold(group))<small><a href="/emergencies?q=${Page.encode(group.id())}">Some do not yet know that the emergency has ended</a></small>@endif
    @if(!group.legs().isEmpty())<small>@if(group.legs().stream().allMatch(leg -> leg.speechProtected()))@template.icon("lock") @endif${SecurityPages.summary(group.legs())}</small>@endif
    @if(group.regroupedInto() != null)<small>Part of ${DisplayText.id(group.regroupedInto())}</small>@endif
  </td>
  <td>
    @for(var talker : group.talkers())
      <div class="talker">
        @template.live.party(talker.party(), talker.side())
        @if(talker.overriding())<span class="badge warn">Overriding</span>@endif
        @template.live.meter(DisplayText.name(talker.party()), talker.level())
      </div>
    @endfor
  </td>
</tr>
