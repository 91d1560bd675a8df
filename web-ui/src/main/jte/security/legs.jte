@import java.util.List
@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.DisplayText
@param List<CallHistory.Leg> legs
<section class="card scroll">
  <h2>Protection<small>Of each MCPTT leg. The radio side is not encrypted.</small></h2>
  <table>
    <thead><tr><th>Leg to</th><th>Signalling</th><th>Speech</th><th>Floor control</th></tr></thead>
    <tbody>
    @for(var leg : legs)
      <tr>
        <th scope="row">${DisplayText.id(leg.party())}<small>${leg.system()}</small></th>
        @for(boolean on : List.of(leg.signallingProtected(), leg.speechProtected(), leg.floorControlProtected()))
          <td>@if(on)@template.part.badge("good", "lock", "Protected")@else<span class="muted">Not protected</span>@endif</td>
        @endfor
      </tr>
    @endfor
    </tbody>
  </table>
</section>
