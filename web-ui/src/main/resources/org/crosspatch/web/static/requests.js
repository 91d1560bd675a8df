// What every form and button shares: the CSRF token, and saying how it went.
let toastTimer;

const csrfToken = () => document.querySelector("meta[name=csrf-token]")?.content ?? "";

function toast(text, bad = false) {
  const element = document.getElementById("toast");
  element.textContent = text;
  element.classList.toggle("bad", bad);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => (element.textContent = ""), bad ? 12000 : 4000);
}

document.addEventListener("htmx:configRequest", ({ detail }) => {
  detail.headers["X-CSRF-Token"] = csrfToken();
  detail.elt.closest("form")?.querySelector("[data-outcome]")?.replaceChildren();
  detail.elt.closest("form")?.querySelector("[data-result]")?.replaceChildren();
});

document.addEventListener("htmx:afterRequest", ({ detail }) => {
  const { elt, xhr } = detail;
  if (xhr.status >= 200 && xhr.status < 300) {
    // The result of a test stays on the page.
    const result = elt.closest("form")?.querySelector("[data-result]");
    if (result) {
      const { complete, message } = JSON.parse(xhr.responseText);
      result.textContent = message;
      result.classList.toggle("good", complete);
    }
    // An answer in plain text says what really happened; 202 means that it is not complete.
    if (xhr.getResponseHeader("Content-Type")?.startsWith("text/plain") && xhr.responseText) toast(xhr.responseText, xhr.status === 202);
    else if (elt.dataset.done) toast(elt.dataset.done);
    return;
  }
  const text = xhr.responseText || "The gateway did not answer. Check your connection, then try again.";
  const outcome = elt.closest("form")?.querySelector("[data-outcome]");
  if (outcome) outcome.textContent = text;
  else toast(text, true);
});

// A form that comes back takes the keyboard to what needs attention.
document.addEventListener("htmx:afterSettle", () => {
  document.getElementById("message")?.remove();
  (document.querySelector("[aria-invalid]") ?? document.querySelector("[data-focus]"))?.focus();
});

// Browsers send no event when the same file is chosen again, as it is once it has been fixed.
document.addEventListener("click", ({ target }) => {
  if (target.type === "file") target.value = "";
});

// A download that needs a secret is asked for by POST, which keeps the secret out of the address.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.dataset.download) return;
  event.preventDefault();
  const outcome = form.querySelector("[data-outcome]");
  outcome.replaceChildren();
  const response = await fetch(form.dataset.download, {
    method: "POST",
    headers: { "HX-Request": "true", "Content-Type": "application/json", "X-CSRF-Token": csrfToken() },
    body: JSON.stringify(Object.fromEntries(new FormData(form))),
  }).catch(() => null);
  if (!response?.ok) {
    outcome.textContent = (await response?.text()) || "The gateway did not answer. Check your connection, then try again.";
    return;
  }
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = /filename="?([^";]+)/.exec(response.headers.get("Content-Disposition"))[1];
  link.click();
  form.reset();
});
