@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param Live.Channel channel
!{var api = "/api/v1/channels/" + Page.encode(channel.name());}
<div class="stack optional">@for(var alarm : page.now().alarms().stream().filter(each -> each.subject().equalsIgnoreCase("channel " + channel.name())).toList())@template.live.alarm(page, alarm)@endfor</div>
<dl class="figures three">
  <div><dt>State</dt><dd>@template.live.link(channel)</dd></div>
  <div><dt>From radios (RX)</dt><dd>@template.live.meter("Receive", channel.receiveLevel())</dd></div>
  <div><dt>To radios (TX)</dt><dd>@template.live.meter("Transmit", channel.transmitLevel())</dd></div>
</dl>
@if(page.mayChange())
  <section class="card tools">
    <h2>Bench tools</h2>
    <div data-keep>
      <p><strong>Listen</strong><small>Hear in this browser what the channel receives and sends.</small></p>
      <button type="button" data-listen="${api}/audio" aria-pressed="false">@template.icon("speaker")<span>Listen</span></button>
    </div>
    <div data-keep>
      <p><strong>Transmit a test</strong><small>This keys the transmitter, and every radio on the talkgroup hears it.</small></p>
      <input id="talkgroup" name="talkgroup" size="10" inputmode="numeric" placeholder="Talkgroup" aria-label="Talkgroup; left out, the channel's first">
      <button hx-post="${api}/tone" hx-include="#talkgroup" data-done="Sending a 1 kHz tone for 3 seconds.">Send tone</button>
      <button hx-post="${api}/phrase" hx-include="#talkgroup" data-done="Sending the test phrase.">Send phrase</button>
    </div>
    <div>
      <p><strong>Parrot</strong><small>@if(channel.parrotUntil() == null)For five minutes, each over is played back to the radio instead of being passed on.@else On until ${page.time(channel.parrotUntil())}. While its group has no call, a radio's over is played back to it. An emergency, or an over during a call or its hang time, is passed on.@endif</small></p>
      @if(channel.parrotUntil() == null)<button data-key="on" hx-put="${api}/parrot" data-done="Parrot mode is on.">Start parrot</button>
      @else<button data-key="off" hx-delete="${api}/parrot" data-done="Parrot mode is off.">Stop parrot</button>@endif
    </div>
    <div>
      <p><strong>Stuck transmitter</strong><small>Stops what the channel is sending, at once. The next over keys it again.</small></p>
      <button class="danger" hx-post="${api}/unkey" data-done="The gateway is no longer transmitting on this channel.">Force unkey</button>
    </div>
    <div>
      <p><strong>Service</strong><small>Out of service, the channel carries no calls, emergencies included, until you put it back.</small></p>
      @if(channel.outOfService())<button data-key="in" class="primary" hx-delete="${api}/out-of-service">Put back in service</button>
      @else<button data-key="out" class="danger" hx-put="${api}/out-of-service" hx-confirm="Take ${channel.name()} out of service? Its radios lose the patch until you put it back.">Take out of service</button>@endif
    </div>
  </section>
@endif
<div class="pair">
  <section class="card">
    <h2>Counters</h2>
    <ul class="lines">
      @for(var counter : channel.counters().entrySet())<li><span class="grow">${DisplayText.capital(counter.getKey().replace('_', ' '))}</span><span class="time">${DisplayText.number(counter.getValue())}</span></li>
      @else<li class="muted">Nothing counted yet.</li>@endfor
    </ul>
  </section>
  <section class="card">
    <h2>What the channel reported</h2>
    <ul class="lines">
      @for(var notice : page.now().notices().stream().filter(each -> each.channel().equals(channel.name())).limit(10).toList())<li><span class="time">${page.time(notice.at())}</span><span>${notice.sentence()}</span></li>
      @else<li class="muted">Nothing so far.</li>@endfor
    </ul>
  </section>
</div>
