@import java.util.List
@import org.crosspatch.operations.security.Security
@import org.crosspatch.web.page.Page
@import org.crosspatch.web.page.DisplayText
@param Page page
@param List<Security.Key> keys
@param List<Security.Partner> systems
@template.part.layout(page = page, title = "Keys", here = "/keys", lead = "A key is known by its ID. Once it is entered, nobody can read it here again.", content = @`
  <section class="card scroll" aria-label="Keys">@template.security.keyTable(page, keys)</section>
  @template.security.kms(page, systems)
  @if(page.isAdmin())
    <form class="card padded stack" method="post" hx-post="/keys">
      <h2>Enter a key</h2>
      <p class="muted">The MCPTT system's administrator gives you these values. Calls go on while a key changes.</p>
      <div class="fields">
        <label class="field">
          <span class="label">For</span>
          <select name="for" required>
            <optgroup label="A group's speech (GMK)">@for(var group : page.now().groups())<option value="group ${group.id()}">${DisplayText.id(group.id())}</option>@endfor<option value="other">Another group</option></optgroup>
            <optgroup label="A system's floor control and XML (SPK)">@for(var system : systems)<option value="system ${system.name()}">${system.name()}</option>@endfor</optgroup>
          </select>
        </label>
        <label class="field"><span class="label">The other group's ID</span><input name="other" autocomplete="off" autocapitalize="none" spellcheck="false" placeholder="sip:incident@mc.example"><span class="help">Only for one that is not in the list, such as a partner's temporary group.</span></label>
        @template.part.input(label = "Key ID", name = "id", help = "8 hexadecimal digits. A group's starts with 0, a system's with 3.")
        @template.part.input(label = "Key", name = "key", type = "password", help = "32 hexadecimal digits.")
        @template.part.input(label = "RAND", name = "rand", type = "password", help = "32 hexadecimal digits, the same at both ends.")
        <label class="field"><span class="label">In use from</span><input type="date" name="from"><span class="help">At midnight UTC. Left out, at once.</span></label>
        <label class="field"><span class="label">Expires</span><input type="date" name="until"><span class="help">Left out, never.</span></label>
      </div>
      @template.part.outcome()
      <div><button class="primary">Keep the key</button></div>
    </form>
    <form class="card padded stack" method="post" hx-post="/keys/identity" hx-encoding="multipart/form-data">
      <h2>Import identity keys</h2>
      <p class="muted">For a site that cannot reach its KMS. They open the group keys that are sent to the gateway.</p>
      <div class="fields">
        @template.part.input(label = "The KMS's key set", name = "keyprov", type = "file", help = "Its answer to a keyprov request, as XML.")
        <label class="field"><span class="label">The KMS's certificate</span><input type="file" name="init"><span class="help">Its answer to an init request. Needed the first time.</span></label>
      </div>
      @template.part.outcome()
      <div><button class="primary">Check and import</button></div>
    </form>
  @endif
`)
