@import java.util.Map
@import org.crosspatch.web.form.FormSection
@import org.crosspatch.web.form.ConfigTree
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param FormSection subject
@param Map<String, Object> entry
!{var name = ConfigTree.text(entry, subject.nameKey());}
<tr>
  <th scope="row">${DisplayText.id(name)}</th>
  @if(subject == FormSection.SYSTEMS)
    <td>${ConfigTree.text(entry, "domain")}</td>
    <td>${ConfigTree.text(entry, "next-hop").isEmpty() ? "Only answers it" : ConfigTree.text(entry, "next-hop")}</td>
    <td>@for(var system : page.now().systems().stream().filter(each -> each.name().equalsIgnoreCase(name)).toList())@template.live.system(system)@else<span class="muted">Not in force</span>@endfor</td>
  @elseif(subject == FormSection.CHANNELS)
    <td>${ConfigTree.text(entry, "driver")}<small>${ConfigTree.text(entry, "peer")}</small></td>
    <td>@for(var channel : page.now().channels().stream().filter(each -> each.name().equalsIgnoreCase(name)).toList())@template.live.link(channel)@else<span class="muted">Not running</span>@endfor</td>
  @else
    <td>@for(var talkgroup : ConfigTree.entries(entry, "talkgroups"))<span class="patch">${ConfigTree.text(talkgroup, "channel")} ${ConfigTree.text(talkgroup, "id")}</span> @else<span class="muted">None</span>@endfor</td>
    <td>@if(ConfigTree.entries(entry, "members").isEmpty())<span class="muted">None listed here</span>@else${DisplayText.count(ConfigTree.entries(entry, "members").size(), "user")}@endif</td>
  @endif
  <td class="end">
    @if(subject == FormSection.CHANNELS)<a class="button small" href="/channels/${Page.encode(name)}" aria-label="Bench of ${name}">Bench</a>@endif
    <a class="button small" href="${subject.path()}/edit?name=${Page.encode(name)}" aria-label="${page.mayChange() ? "Edit" : "View"} ${name}">${page.mayChange() ? "Edit" : "View"}</a>
  </td>
</tr>
