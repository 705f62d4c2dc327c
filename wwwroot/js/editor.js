// The browser's side of the editor: the stored draft, and the pointer and keys on the drawing (see Editor/Stage.razor.cs).
(() => {
  const prefix = "casimir.draft.";
  const drawingKeys = ["n", "d", "escape", "delete", "backspace", "arrowleft", "arrowright", "arrowup", "arrowdown"];
  // A press that wanders less than this many pixels only selects.
  const slack = 3;

  function follow(surface, stage, press) {
    const svg = surface.querySelector("svg");
    const pixelsPerUnit = svg.getScreenCTM().a * surface.querySelector("[data-scale]").dataset.scale;
    const number = text => text === undefined ? null : Number(text);
    let sent = stage.invokeMethodAsync("Press", number(press.target.dataset.body), number(press.target.dataset.grip));
    let latest = null;
    let hasMoved = false;
    const over = new AbortController();

    // One call is under way at a time, and it carries the newest position, so a slow link never falls behind.
    const send = () => {
      const [right, up] = [latest.clientX - press.clientX, press.clientY - latest.clientY];
      latest = null;
      return stage.invokeMethodAsync("Drag", right / pixelsPerUnit, up / pixelsPerUnit);
    };

    surface.setPointerCapture(press.pointerId);
    surface.addEventListener("pointermove", move => {
      hasMoved ||= Math.hypot(move.clientX - press.clientX, move.clientY - press.clientY) > slack;
      if (!hasMoved) return;
      if (!latest) sent = sent.then(send);
      latest = move;
    }, over);
    surface.addEventListener("lostpointercapture", () => {
      over.abort();
      sent.then(() => stage.invokeMethodAsync("Release"));
    }, over);
  }

  window.casimirEditor = {
    attach(surface, stage) {
      const isEditable = () => surface.hasAttribute("tabindex");
      surface?.addEventListener("pointerdown", event => {
        if (isEditable() && event.button === 0) follow(surface, stage, event);
      });
      surface?.addEventListener("keydown", event => {
        const key = event.key.toLowerCase();
        if (!isEditable() || !drawingKeys.includes(key) || event.ctrlKey || event.metaKey || event.altKey) return;
        event.preventDefault();
        stage.invokeMethodAsync("Key", key, event.shiftKey);
      });
    },

    load(source) {
      try {
        return localStorage.getItem(prefix + source);
      } catch {
        return null;
      }
    },

    save(source, draft) {
      try {
        if (draft === null) localStorage.removeItem(prefix + source); else localStorage.setItem(prefix + source, draft);
        return true;
      } catch {
        return false;
      }
    },

    // The view that holds the field may still be on its way from the server.
    showProblem(triesLeft = 20) {
      const field = document.querySelector('.workbench-columns :is([aria-invalid="true"], p.error)');
      field?.scrollIntoView({ block: "center" });
      field?.focus();
      if (!field && triesLeft > 0) setTimeout(() => casimirEditor.showProblem(triesLeft - 1), 100);
    },
  };

  // Inside a text field these keys keep their own meaning.
  document.addEventListener("keydown", event => {
    const shortcut = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key?.toLowerCase()];
    const button = (event.ctrlKey || event.metaKey) && document.querySelector(`[data-shortcut="${shortcut}"]`);
    if (!button || event.target.matches('input[type="text"], textarea')) return;
    event.preventDefault();
    button.click();
  });

  // Nothing can be typed while the server is away, and what was typed as the connection failed is sent again.
  let lastTyped = null;
  document.addEventListener("input", event => lastTyped = event.target.closest(".workbench") && event.target);
  document.addEventListener("components-reconnect-state-changed", event => {
    const isBack = event.detail.state === "hide";
    document.querySelector(".workbench")?.toggleAttribute("inert", !isBack);
    if (isBack && lastTyped?.isConnected) lastTyped.dispatchEvent(new Event("input", { bubbles: true }));
  }, { capture: true });
})();
