@import java.util.List
@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.CallText
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.Page
@param Page page
@param List<Live.UncarriedKeyUp> keyUps
<table class="calls">
  <thead><tr><th>Latest</th><th>Heard on</th><th>Latest talker</th><th>Key-ups</th><th>Why</th></tr></thead>
  <tbody>
  @for(var keyUp : keyUps)
    <tr>
      <td class="time">${page.time(keyUp.latest())}</td>
      <th scope="row">${CallText.destination(keyUp)}</th>
      <td>@template.live.party(keyUp.talker(), Live.Side.RADIO)</td>
      <td class="whole">${DisplayText.number(keyUp.count())}@if(keyUp.count() > 1)<small>since ${page.time(keyUp.first())}</small>@endif</td>
      <td>${keyUp.why().problem()}<small>${keyUp.why().remedy()}</small></td>
    </tr>
  @endfor
  </tbody>
</table>
