/** Keeps a copy of the site for use offline. `onUpdate` is called when a newer one has arrived. */
export function keepOfflineCopy(onUpdate: () => void): void {
  try {
    const { serviceWorker } = navigator;
    let hasCopy = serviceWorker.controller !== null;
    serviceWorker.addEventListener("controllerchange", () => {
      if (hasCopy) onUpdate();
      hasCopy = true;
    });
    serviceWorker.register("service-worker.js").catch(() => {});
  } catch {
    // Without HTTPS, or with storage blocked, the page works but only online.
  }
}
