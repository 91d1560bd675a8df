@import org.crosspatch.operations.status.Live
@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.Page
@param Page page
@param ListPage<Live.Alarm> alarms
<div class="stack">
  @for(var alarm : alarms.items())
    @template.live.alarm(page, alarm)
  @else
    <div class="card">@template.part.empty(icon = "check", title = "No alarms", content = @`<p>When a link drops or a part fails, it shows here with what to do about it.</p>`)</div>
  @endfor
</div>
@template.part.pager(alarms, "/alarms?")
@if(!page.now().notices().isEmpty())
  <section class="card">
    <h2>What channels reported</h2>
    <ul class="lines">
      @for(var notice : page.now().notices().stream().limit(30).toList())
        <li><span class="time">${page.time(notice.at())}</span><span><strong>${notice.channel()}</strong> ${notice.sentence()}</span></li>
      @endfor
    </ul>
  </section>
@endif
