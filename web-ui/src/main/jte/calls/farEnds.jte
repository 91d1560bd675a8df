@import java.util.List
@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.DisplayText
@param List<CallHistory.FarEnd> farEnds
<section class="card scroll">
  <h2>What the far ends received<small>As each reported it (RTCP). One that sends no reports is not listed.</small></h2>
  <table>
    <thead><tr><th>Leg to</th><th>Packets lost</th><th>Highest jitter</th><th>Longest round trip</th></tr></thead>
    <tbody>
    @for(var end : farEnds)
      <tr>
        <th scope="row">${DisplayText.id(end.party())}<small>${end.system()}</small></th>
        <td>${end.lostPackets()} of ${end.packets()}</td>
        <td>${end.jitter().toMillis()} ms</td>
        <td>@if(end.roundTrip() == null)<span class="muted">Not measured</span>@else${end.roundTrip().toMillis()} ms@endif</td>
      </tr>
    @endfor
    </tbody>
  </table>
</section>
