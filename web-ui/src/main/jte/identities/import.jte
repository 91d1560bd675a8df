@import java.util.List
@import org.crosspatch.web.page.Page
@param Page page
@param List<String> fleets
@template.part.layout(page = page, title = "Import identities", here = "/identities", lead = "You see what the file would do before anything changes.", content = @`
  <form class="sections editor" method="post" hx-post="/identities/preview" hx-trigger="change, submit" hx-encoding="multipart/form-data" hx-target="#preview" hx-swap="innerHTML">
    <div class="card padded fields">
      @template.part.input(label = "CSV file", name = "csv", type = "file", help = "With the columns radio, mcptt, alias and, if it has several, fleet, as any spreadsheet saves it.")
      <label class="field">
        <span class="label">Fleet</span>
        <input name="fleet" list="fleets" autocomplete="off" autocapitalize="none" spellcheck="false">
        <datalist id="fleets">@for(var fleet : fleets)<option value="${fleet}"></option>@endfor</datalist>
        <span class="help">For a file without that column: the fleet of the radios' channels. Leave it empty if they name none.</span>
      </label>
      <label class="field">
        <span class="label">Radios that the file does not list</span>
        <select name="mode"><option value="merge">Keep them</option><option value="replace">Remove them</option></select>
        <span class="help">Only in the fleets that the file has radios of.</span>
      </label>
    </div>
    @template.part.outcome()
    <div id="preview" class="sections" aria-live="polite"></div>
  </form>
`)
