@import org.crosspatch.operations.machine.MachineNetwork
@import org.crosspatch.web.page.Page
@param Page page
@param MachineNetwork.State state
@template.part.layout(page = page, title = "Network", here = "/network", lead = "This machine's addresses. A change is undone after 3 minutes unless you keep it, so a mistake cannot lock you out.", content = @`
  !{var trial = state.trial();}
  @if(trial != null)
    <form class="card padded stack" method="post" hx-post="/network/confirm">
      <h2>New settings of ${trial.port()} @template.part.badge("warn", "clock", "On trial until " + page.time(page.now().at().plus(trial.left())))</h2>
      <p>If the address has changed, open this page at the new one, sign in, and keep the settings there. Do nothing, and the earlier ones come back.</p>
      @template.part.outcome()
      <div class="actions">
        <button class="primary">Keep these settings</button>
        <button type="button" hx-post="/network/revert">Undo now</button>
      </div>
    </form>
  @endif
  @for(var port : state.ports())
    <form class="card padded stack" method="post" hx-post="/network" hx-confirm="Try these settings? Calls through this port may drop.">
      <h2>${port.name()} @if(port.hasLink())@template.part.badge("good", "check", "Connected")@else@template.part.badge("warn", "unlink", "No cable")@endif</h2>
      <dl class="facts">
        <dt>Addresses now</dt><dd>${port.addresses().isEmpty() ? "None" : String.join(", ", port.addresses())}</dd>
        <dt>Hardware address</dt><dd><code>${port.hardwareAddress()}</code></dd>
      </dl>
      <input type="hidden" name="port" value="${port.name()}">
      <div class="fields">
        @template.network.field("Addresses", "addresses", String.join(", ", port.settings().addresses()), "Like 192.0.2.10/24. Leave it empty for DHCP.")
        @template.network.field("Router", "router", port.settings().router(), "The default gateway. Set it on one port only.")
        @template.network.field("Name servers", "name-servers", String.join(", ", port.settings().nameServers()), "Up to 3 DNS servers.")
        @template.network.field("Time servers", "time-servers", String.join(", ", port.settings().timeServers()), "Up to 3 NTP servers. Without any, Debian's public ones are asked.")
      </div>
      @if(trial == null)
        @template.part.outcome()
        <div><button class="primary">Try these settings</button></div>
      @endif
    </form>
  @endfor
`)
