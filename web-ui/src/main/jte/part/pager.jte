@import org.crosspatch.web.live.ListPage
@import org.crosspatch.web.page.DisplayText
@param ListPage<?> slice
@param String link
@if(slice.total() > slice.size())
  <nav class="pager" aria-label="Pages">
    <span>${DisplayText.number(slice.offset() + 1)}–${DisplayText.number(slice.end())} of ${DisplayText.number(slice.total())}</span>
    @if(slice.offset() > 0)<a class="button" id="previous" href="${link}offset=${Math.max(0, slice.offset() - slice.size())}">Previous</a>@endif
    @if(slice.end() < slice.total())<a class="button" id="next" href="${link}offset=${slice.end()}">Next</a>@endif
  </nav>
@endif
