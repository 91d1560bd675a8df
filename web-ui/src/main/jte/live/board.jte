@import java.time.Duration
@import org.crosspatch.core.monitor.GroupEvent
@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.live.DisplayOrder
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param ListPage<Live.Group> groups
!{var now = page.now(); var channels = DisplayOrder.channels(now); var linked = channels.stream().filter(Live.Channel::linked).count();}
<dl class="figures">
  <div><dt>Calls now</dt><dd>${DisplayText.number(now.groups().stream().filter(DisplayOrder::isInCall).count())} <small>in ${DisplayText.count(now.groups().size(), "group")}</small></dd></div>
  <div><dt>Links up</dt><dd>${DisplayText.number(linked)} <small>of ${DisplayText.count(channels.size(), "channel")}</small></dd></div>
  <div><dt>Alarms</dt><dd>${DisplayText.number(now.alarms().size())} <small>@if(now.alarms().isEmpty())standing@else<a href="/alarms">see all</a>@endif</small></dd></div>
  <div><dt>Running for</dt><dd>${DisplayText.roughly(Duration.between(now.startedAt(), now.at()))}</dd></div>
</dl>
<div class="stack optional">@for(var alarm : now.alarms().stream().limit(2).toList())@template.live.alarm(page, alarm)@endfor@template.security.encryptedVoice(now)</div>
<div class="board">
  <div class="sections">
    <section class="card scroll" aria-label="Groups">
      @if(now.groups().isEmpty())
        @template.part.empty(icon = "patch", title = "No patch yet", content = @`
          <p>Connect an MCPTT system and a radio channel, join them in a group, and test it. It takes about five minutes.</p>
          @if(page.mayChange())<a class="button primary" href="/guide">Start the guided set-up</a>@endif
        `)
      @elseif(groups.items().isEmpty())
        @template.part.empty(icon = "patch", title = "No group matches", content = @`<p><a href="/">Show all groups</a></p>`)
      @else
        <table class="groups">
          <thead><tr><th>Group</th><th>State</th><th>Talking</th></tr></thead>
          <tbody>@for(var group : groups.items())@template.live.group(group)@endfor</tbody>
        </table>
      @endif
    </section>
    @template.part.pager(groups, page.keeping("/", "q", "show"))
    <section class="card events" data-key="events">
      <h2>Just happened</h2>
      <ul class="lines">
        @for(var event : now.events().stream().filter(each -> each.kind() != GroupEvent.Kind.FLOOR_IDLE).limit(8).toList())
          <li>
            <span class="time">${page.time(event.at())}</span>
            <span class="where">${DisplayText.id(event.group())}</span>
            <span class="grow">${DisplayText.plain(event.sentence())}</span>
            @if(event.kind() == GroupEvent.Kind.REFUSED)<a href="/calls?outcome=refused&amp;group=${Page.encode(event.group())}">Why?</a>@endif
          </li>
        @else
          <li class="muted">Nothing yet. Key a radio, and it shows here.</li>
        @endfor
      </ul>
    </section>
  </div>
  <div class="stack">
    <section class="card">
      <h2>MCPTT systems</h2>
      <div class="tiles">
        @for(var system : DisplayOrder.systems(now).stream().limit(4).toList())
          <div class="tile" data-key="${system.name()}">
            <p><a class="grow" href="/config/systems/edit?name=${Page.encode(system.name())}">${system.name()}</a> @template.live.system(system)</p>
            @if(!system.problem().isEmpty())<small>${DisplayText.capital(system.problem())}</small>@endif
          </div>
        @else
          <p class="tile muted">No system yet.</p>
        @endfor
        @if(now.systems().size() > 4)<p class="tile"><a href="/config/systems">All ${DisplayText.count(now.systems().size(), "system")}</a></p>@endif
      </div>
    </section>
    <section class="card">
      <h2>Channels</h2>
      <div class="tiles">
        @for(var channel : channels.stream().limit(8).toList())
          <div class="tile" data-key="${channel.name()}">
            <p><a class="grow" href="/channels/${Page.encode(channel.name())}">${channel.name()}</a> @template.live.link(channel)</p>
            <p><abbr title="From radios">RX</abbr> @template.live.meter("Receive", channel.receiveLevel())</p>
            <p><abbr title="To radios">TX</abbr> @template.live.meter("Transmit", channel.transmitLevel())</p>
          </div>
        @else
          <p class="tile muted">No channel yet.</p>
        @endfor
        @if(channels.size() > 8)<p class="tile"><a href="/config/channels">All ${DisplayText.count(channels.size(), "channel")}</a></p>@endif
      </div>
    </section>
  </div>
</div>
