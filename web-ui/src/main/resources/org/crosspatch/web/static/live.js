// Keeps each element with data-live fresh. It asks again only once it has an answer, so a slow link builds no queue.
{
  const TIMEOUT_MS = 5000;
  const HIDDEN_EVERY_MS = 2000;

  const keyOf = (node) => node.dataset?.key ?? node.id ?? "";
  const alike = (one, other) => one.nodeName === other.nodeName && keyOf(one) === keyOf(other);

  // Changes only what differs, so that focus, selections and a click in progress survive.
  const patch = (old, fresh) => {
    let next = old.firstChild;
    for (const wanted of [...fresh.childNodes]) {
      let match = next;
      while (match && !alike(match, wanted)) match = wanted.nodeType === Node.ELEMENT_NODE ? match.nextSibling : null;
      if (!match) {
        old.insertBefore(wanted, next);
        continue;
      }
      while (next !== match) {
        const gone = next;
        next = next.nextSibling;
        gone.remove();
      }
      next = match.nextSibling;
      update(match, wanted);
    }
    while (next) {
      const gone = next;
      next = next.nextSibling;
      gone.remove();
    }
  };

  const update = (old, fresh) => {
    if (old.nodeType !== Node.ELEMENT_NODE) {
      if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    } else if (!old.hasAttribute("data-keep") && !old.isEqualNode(fresh)) {
      for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
      for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      patch(old, fresh);
    }
  };

  // The tab's title and the menu carry the news too, for when the page is out of sight.
  const announce = (title) => {
    const { alarms, urgent } = document.querySelector("[data-alarms]")?.dataset ?? {};
    document.title = (urgent > 0 ? "EMERGENCY · " : "") + title;
    for (const element of document.querySelectorAll(".side [href='/alarms'], .side [data-menu]")) {
      if (alarms > 0) element.dataset.count = alarms;
      else delete element.dataset.count;
    }
  };

  const failing = new Set();

  const refresh = async (region) => {
    try {
      const response = await fetch(region.dataset.live, { headers: { "HX-Request": "true" }, signal: AbortSignal.timeout(TIMEOUT_MS) });
      if (response.headers.has("HX-Redirect") || response.status === 403 || response.status === 404) {
        if (!("ifSignedIn" in region.dataset)) location.reload();
        return false;
      }
      if (!response.ok) throw new Error(response.statusText);
      const fresh = document.createElement("template");
      fresh.innerHTML = await response.text();
      patch(region, fresh.content);
      htmx.process(region);
      failing.delete(region);
    } catch {
      failing.add(region);
    }
    document.getElementById("offline")?.toggleAttribute("hidden", failing.size === 0);
    document.body.classList.toggle("stale", failing.size > 0);
    return true;
  };

  document.addEventListener("DOMContentLoaded", () => {
    const title = document.title;
    document.querySelectorAll("[data-live]").forEach(async (region) => {
      do {
        announce(title);
        await new Promise((wake) => setTimeout(wake, document.hidden ? HIDDEN_EVERY_MS : Number(region.dataset.every)));
      } while (await refresh(region));
    });
  });

  // A form with data-filters narrows a live element as the user types.
  document.addEventListener("input", ({ target: { form } }) => {
    if (!form?.dataset.filters) return;
    const region = document.getElementById(form.dataset.filters);
    const query = "?" + new URLSearchParams(new FormData(form));
    region.dataset.live = region.dataset.live.split("?")[0] + query;
    history.replaceState(null, "", query);
  });
}
