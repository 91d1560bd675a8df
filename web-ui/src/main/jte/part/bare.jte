@import gg.jte.Content
@param String title
@param Content content
@param boolean banner = false
<!DOCTYPE html>
<html lang="en">
<head>@template.part.head(title)</head>
<body class="bare">
@if(banner)<div class="banners" data-live="/live/banner" data-every="1000" data-if-signed-in></div>@endif
<main>
  @template.part.brand()
  <div class="card padded">
    <h1>${title}</h1>
    ${content}
  </div>
  <noscript><p class="notice bad">These pages need JavaScript. Allow it for this address.</p></noscript>
</main>
</body>
</html>
