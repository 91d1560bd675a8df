@import gg.jte.Content
@param String title
@param Content content
<!DOCTYPE html>
<html lang="en">
<head>@template.part.head(title)</head>
<body class="bare">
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
