@import java.util.Objects
@import java.util.Comparator
@import org.crosspatch.operations.history.CallHistory
@import org.crosspatch.web.page.CallText
@import org.crosspatch.web.page.Ladder
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param CallHistory.Detail call
!{var summary = call.summary(); var refusal = call.refusal(); var overs = call.overs();}
@template.part.layout(page = page, title = summary.group().isEmpty() ? "Call to no known group" : "Call in " + DisplayText.id(summary.group()), here = "/calls",
  lead = (summary.kind() == null ? "Started by " : DisplayText.kind(summary.kind()) + " started by ") + DisplayText.name(summary.caller()) + " " + DisplayText.details(summary.caller(), summary.side()) + ", " + page.date(summary.start()) + " " + page.zone() + ".", actions = @`
  @template.calls.outcome(summary)
  @if(page.mayChange())<a class="button" href="/api/v1/calls/${summary.id()}/pcap">@template.icon("download") Download pcap</a>@endif
`, content = @`
  @if(refusal != null)
    <section class="notice bad why">
      @template.icon("cross")
      <div>
        <h2>Why it was refused</h2>
        <p>${refusal.explanation()}</p>
        <small>For the MCPTT administrator: ${CallText.forAdministrator(refusal, summary.side())}</small>
      </div>
    </section>
  @elseif(summary.outcome() == CallHistory.Outcome.COMPLETED)
    <p class="notice">@template.icon("check")<span>${summary.reason()}</span></p>
  @elseif(!summary.reason().isEmpty())
    <section class="notice warn why">@template.icon("warning")<div><h2>What went wrong</h2><p>${DisplayText.plain(summary.reason())}</p></div></section>
  @endif
  @if(!overs.isEmpty())
    <dl class="figures">
      <div><dt>Length</dt><dd>${DisplayText.length(summary.length())} <small>${DisplayText.count(summary.overs(), "over")}</small></dd></div>
      <div><dt>Longest access time</dt><dd>${DisplayText.length(overs.stream().map(CallHistory.Over::accessTime).filter(Objects::nonNull).max(Comparator.naturalOrder()).orElse(null))}</dd></div>
      <div><dt>Longest delay</dt><dd>${DisplayText.length(overs.stream().map(CallHistory.Over::delay).filter(Objects::nonNull).max(Comparator.naturalOrder()).orElse(null))}</dd></div>
      <div><dt>Speech lost</dt><dd>${CallText.speechLost(call)}</dd></div>
    </dl>
    <section class="card scroll">
      <h2>Overs<small>Access time runs from the key-up until speech could be passed on. Delay is the longest that speech spent in the gateway. Delivered means sent whole with no sign of trouble: few links confirm speech.</small></h2>
      <table class="overs">
        <thead><tr><th>At</th><th>Talker</th><th>Length</th><th>Access time</th><th>Delay</th><th>What became of it</th></tr></thead>
        <tbody>
        @for(var over : overs)
          <tr>
            <td class="time">${page.time(over.start())}</td><td>@template.live.party(over.talker(), over.side())</td>
            <td class="whole">${DisplayText.length(over.length())}@if(over.lostFrames() > 0)<small>${over.lostFrames()} of ${over.frames()} frames lost</small>@endif</td>
            <td class="whole">${DisplayText.length(over.accessTime())}</td><td class="whole">${DisplayText.length(over.delay())}</td>
            <td>@template.calls.account(over)</td>
          </tr>
        @endfor
        </tbody>
      </table>
    </section>
  @endif
  @if(!call.farEnds().isEmpty())@template.calls.farEnds(call.farEnds())@endif
  @if(!call.legs().isEmpty())@template.security.legs(call.legs())@endif
  <section class="card scroll">
    <h2>Step by step<small>Solid arrows set the call up (SIP), dashed ones settle who may talk (floor), dotted ones are the radio side. Open a step for its details.</small></h2>
    @template.calls.ladder(Ladder.of(call))
  </section>
  @if(call.truncated())<p class="notice">@template.icon("warning")<span>This call was so long that later steps were left out.</span></p>@endif
`)
