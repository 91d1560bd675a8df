@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<Live.Alarm> alarms
@template.part.layout(page = page, title = "Alarms", here = "/alarms", lead = "What is wrong now, most urgent first. An alarm goes away by itself once its cause is fixed.", content = @`
  @template.live.tabs("/alarms")
  <div class="sections" data-live="${page.keeping("/live/alarms", "offset")}" data-every="1000">@template.live.alarmList(page, alarms)</div>
`)
