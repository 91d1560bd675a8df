@import org.crosspatch.web.backend.Live
@import org.crosspatch.web.live.Slice
@import org.crosspatch.web.page.Page
@param Page page
@param Slice<Live.Alarm> alarms
@template.part.layout(page = page, title = "Alarms", here = "/alarms", lead = "What is wrong now. An alarm goes away by itself once its cause is mended.", content = @`
  <div class="sections" data-live="${page.keeping("/live/alarms", "offset")}" data-every="1000">@template.live.alarmList(page, alarms)</div>
`)
