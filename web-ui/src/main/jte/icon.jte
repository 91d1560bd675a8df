@import org.crosspatch.web.page.StaticFiles
@param String name
<svg class="icon" aria-hidden="true"><use href="${StaticFiles.url("icons.svg")}#${name}"></use></svg>
