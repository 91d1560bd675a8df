@import org.crosspatch.web.live.DisplayOrder
@import org.crosspatch.web.page.DisplayText
@import org.crosspatch.web.page.Page
@param Page page
@template.part.layout(page = page, title = "Backup and support", here = "/maintenance", lead = "Crosspatch " + page.now().version() + ", running since " + page.date(page.now().startedAt()) + " " + page.zone() + ".", content = @`
  <section class="card tools">
    <div>
      <p><strong>Support bundle</strong><small>For whoever helps you with a fault: versions, configuration, alarms, counters, the log and recent calls. It has no passwords or keys.</small></p>
      <a class="button" href="/api/v1/support-bundle">@template.icon("download") Download bundle</a>
    </div>
    <div>
      <p><strong>Restart</strong><small>Releases every call and starts again from the saved configuration. It takes a few seconds.</small></p>
      @template.config.restart()
    </div>
    @if(page.isAdmin())
      <div>
        <p><strong>Backup</strong><small>Configuration, identities, accounts and certificate, without the encryption keys. It holds passwords, so keep it safe.</small></p>
        <a class="button" href="/api/v1/backup">@template.icon("download") Download backup</a>
      </div>
      <form method="post" data-download="/api/v1/backup/encrypted">
        <p><strong>Backup with keys</strong><small>The same and the encryption keys, locked with a passphrase of 12 characters or more. Without it, nobody can restore the file.</small></p>
        <input type="password" name="passphrase" minlength="12" autocomplete="new-password" placeholder="New passphrase" aria-label="New passphrase" required>
        <button>@template.icon("download") Download with keys</button>
        @template.part.outcome()
      </form>
      <form method="post" hx-post="/maintenance/restore" hx-encoding="multipart/form-data" hx-confirm="Restore this backup? Its configuration takes effect now, and drops the calls on whatever it changes.">
        <p><strong>Restore</strong><small>The backup is checked first. Its configuration takes effect at once; its accounts and certificate at the next start.</small></p>
        <input type="file" name="backup" accept=".zip,.encrypted" aria-label="Backup file" required>
        <input type="password" name="passphrase" autocomplete="off" placeholder="Passphrase, if it has one" aria-label="Passphrase of the backup">
        <button class="danger">Restore</button>
        @for(var group : DisplayOrder.urgent(page.now()))@template.config.endEmergency(group.id(), "If the backup lacks " + DisplayText.id(group.id()) + ", remove that group although it has an emergency")@endfor
        @template.part.outcome()
      </form>
    @endif
  </section>
`)
