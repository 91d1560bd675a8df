@import org.crosspatch.web.page.Page
@param String name
<form class="card padded stack system-test" hx-post="/api/v1/systems/${Page.encode(name)}/test" hx-swap="none" hx-disabled-elt="find button">
  <p><button>Test</button> <span class="muted">Sends one request to each of its servers, with the saved settings. It starts no call.</span></p>
  <p class="outcome" role="status" data-result></p>
  @template.part.outcome()
</form>
