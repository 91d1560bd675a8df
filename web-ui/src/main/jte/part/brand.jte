@import org.crosspatch.web.page.StaticFiles
<a class="brand" href="/"><img src="${StaticFiles.url("logo.svg")}" alt="" width="28" height="28">Crosspatch</a>
