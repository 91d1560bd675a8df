@import org.crosspatch.web.page.StaticFiles
@param String title
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="htmx-config" content='{"includeIndicatorStyles":false,"allowEval":false,"allowScriptTags":false,"historyCacheSize":0,"attributesToSettle":[],"defaultSettleDelay":0,"defaultSwapStyle":"none"}'>
<title>${title} · Crosspatch</title>
<link rel="icon" href="${StaticFiles.url("logo.svg")}">
<link rel="stylesheet" href="${StaticFiles.url("crosspatch.css")}">
<script src="${StaticFiles.url("crosspatch.js")}"></script>
<script src="${StaticFiles.url("htmx.js")}" defer></script>
