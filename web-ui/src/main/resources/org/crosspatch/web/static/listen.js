// Plays a channel's endless WAV stream with little delay. An audio element would buffer seconds of it first.
{
  const HEADER_BYTES = 44;
  const RATE_AT = 24;
  const CUSHION_S = 0.15;
  const MAX_BEHIND_S = 1.5;
  let listening;

  const play = async (url, speaker, signal) => {
    const response = await fetch(url, { signal, headers: { "HX-Request": "true" } });
    if (!response.ok) throw new Error(await response.text());
    const reader = response.body.getReader();
    let pending = new Uint8Array(0);
    let rate = 0;
    let playAt = 0;
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      pending = Uint8Array.from([...pending, ...part.value]);
      if (!rate && pending.length >= HEADER_BYTES) {
        rate = new DataView(pending.buffer).getUint32(RATE_AT, true);
        pending = pending.slice(HEADER_BYTES);
      }
      const count = rate ? pending.length >> 1 : 0;
      const bytes = new DataView(pending.buffer);
      pending = pending.slice(2 * count);
      if (count === 0 || playAt > speaker.currentTime + MAX_BEHIND_S) continue;
      const buffer = speaker.createBuffer(1, count, rate);
      buffer.copyToChannel(Float32Array.from({ length: count }, (_, i) => bytes.getInt16(2 * i, true) / 32768), 0);
      const source = new AudioBufferSourceNode(speaker, { buffer });
      source.connect(speaker.destination);
      if (playAt < speaker.currentTime) playAt = speaker.currentTime + CUSHION_S;
      source.start(playAt);
      playAt += buffer.duration;
    }
  };

  document.addEventListener("click", async ({ target }) => {
    const button = target.closest("[data-listen]");
    if (!button) return;
    if (listening) return listening.abort();
    const show = (on) => {
      button.setAttribute("aria-pressed", String(on));
      button.querySelector("span").textContent = on ? "Stop listening" : "Listen";
    };
    listening = new AbortController();
    // At the stream's own rate, the pieces join without clicks.
    const speaker = new AudioContext({ sampleRate: 8000 });
    show(true);
    try {
      await play(button.dataset.listen, speaker, listening.signal);
      toast("Listening has ended.");
    } catch (error) {
      if (!listening.signal.aborted) toast(error instanceof TypeError ? "The connection was lost. Press Listen again." : error.message, true);
    }
    listening = undefined;
    show(false);
    speaker.close();
  });
}
